from tests.instances import random_forms, random_weights, trace_free_quadrics, variables  # noqa: F401
