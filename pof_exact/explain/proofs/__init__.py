"""The theorem and the proof in words, for each kind of certificate."""
