"""The random studies: many seeded samples, each settled by a certificate."""
