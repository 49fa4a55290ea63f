"""Scripts: a fixed program that checks any certificate, followed by one certificate."""
