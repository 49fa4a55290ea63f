"""Forged mixtures, and forged isolation."""

from tests.certificate.forging import assert_only, assert_rejected, changed, fixture


def test_a_quadric_that_is_no_covariance():
    data = fixture("mixture_none_indefinite")
    del data["proof"]["obstruction"]
    data["claim"] = {"status": "unique", "addends": data["proof"].pop("addends"), "ranks": [2, 2]}
    assert_only("mixture.psd", data)


def test_a_wrong_rank():
    assert_rejected("mixture.psd", changed("mixture_unique", "claim", ranks=[2, 2]))


def test_true_moments_are_not_refuted():
    data = fixture("mixture_unique")
    data["proof"] |= {"obstruction": "indefinite", "addends": data["claim"]["addends"]}
    data["claim"] = {"status": "none"}
    assert_only("mixture.indefinite", data)
    assert_only("mixture.mean", data | {"proof": {"obstruction": "mean"}})


def test_a_mixture_has_no_subspace():
    assert_rejected("format", changed("mixture_found", "claim", subspace=["x1**2"]))


def test_a_split_weight_is_not_isolated():
    data = fixture("decompose_found")
    first, *others = data["claim"]["addends"]
    data["claim"]["addends"] = [first | {"weight": ["1/3"]}, first | {"weight": ["2/3"]}, *others]
    assert_only("isolation.rank", data)
