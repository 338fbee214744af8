from weibull_xl.stats.numerics.cache import Cache


def test_a_cache_drops_what_was_used_longest_ago():
    cache = Cache(2)
    for key in "abac":
        cache.get(key, key.upper)
    assert [cache.get(key, lambda: "again") for key in "acb"] == ["A", "C", "again"]
    assert len(cache) == 2
