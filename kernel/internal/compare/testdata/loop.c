/* A plain table loop for a Turing machine: loop TABLE WORD prints the steps until it halts.
   turing.go gives the notation. The tape is fixed and never checked, as suits the fastest plain loop. */
#include <stdio.h>

enum { HALT = 'Z' - 'A', SYMBOLS = 4, CELLS = 1 << 20 };

static struct { unsigned char write, next; signed char direction; } table[HALT][SYMBOLS];
static unsigned char tape[CELLS];

int main(int argc, char **argv) {
	if (argc != 3) return 2;
	int state = 0, symbol = 0;
	for (const char *p = argv[1]; *p; p += 3, symbol++) {
		if (*p == '_') p++, state++, symbol = 0;
		table[state][symbol].write = p[0] - '0';
		table[state][symbol].direction = p[1] == 'R' ? 1 : -1;
		table[state][symbol].next = p[2] - 'A';
	}
	unsigned char *head = tape + CELLS / 2;
	for (int i = 0; argv[2][i]; i++) head[i] = argv[2][i] - '0';

	long long steps = 0;
	for (state = 0; state != HALT; steps++) {
		symbol = *head;
		*head = table[state][symbol].write;
		head += table[state][symbol].direction;
		state = table[state][symbol].next;
	}
	printf("%lld\n", steps);
	return 0;
}
