package grading

import "testing"

func TestTheNumberOfAQuestionInAName(t *testing.T) {
	for name, number := range map[string]string{
		"q1": "1", "7": "7", "3b (2)": "3b", "Question 09": "9", "hw2q6": "6", "ada_HW3_Problem_2b": "2b",
		"ex4.1": "", "answer_10": "10", "q0": "0",
		"hw2": "", "ada_123456": "", "2024-10-01": "", "q1 q2": "", "philip2": "", "M2": "", "q1final": "",
	} {
		if got := numberIn(name); got != number {
			t.Errorf("%s has the number %q, and should have %q", name, got, number)
		}
	}
}
