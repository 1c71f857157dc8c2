package fa

import (
	"context"

	"myhill/lang/regex"
)

// ShortestRegex returns the regex with the fewest symbols that a fixed amount of work finds for the language of g.
func ShortestRegex(ctx context.Context, g *GNFA) (*regex.Regex, error) { return ToRegex(ctx, g) }
