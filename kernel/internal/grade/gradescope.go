package grade

import (
	"encoding/json"

	"myhill/lang"
)

// gradescopeTest is one question in Gradescope's results.json. Without a format, it reads output as HTML.
type gradescopeTest struct {
	Name     string `json:"name"`
	Score    int    `json:"score"`
	MaxScore int    `json:"max_score"`
	Output   string `json:"output"`
	Format   string `json:"output_format"`
}

func writeGradescope(path string, key lang.Key, r report) error {
	results := struct {
		Score  int              `json:"score"`
		Output string           `json:"output"`
		Format string           `json:"output_format"`
		Tests  []gradescopeTest `json:"tests"`
	}{Output: r.Text, Format: "text"}
	for i, q := range key.Questions {
		v := r.Marks[i]
		if r.Broken != "" {
			v.Text = r.Text
		}
		results.Score += v.Score
		results.Tests = append(results.Tests, gradescopeTest{q.Name, v.Score, q.Points, v.Text, "text"})
	}
	data, err := json.MarshalIndent(results, "", "  ")
	if err != nil {
		return err
	}
	return savePlain(path, append(data, '\n'))
}
