import pytest

from glareccx.materials import library_names, load_material


def constants(table, prefix=""):
    for key, value in table.items():
        if isinstance(value, dict):
            yield from constants(value, f"{prefix}{key}.")
        else:
            yield prefix + key


@pytest.mark.parametrize("name", library_names())
def test_every_constant_has_a_source(name):
    material = load_material(name)
    keys = list(
        constants(material.model_dump(exclude_none=True, exclude={"format", "kind", "title", "notes", "sources"}))
    )
    sources = material.sources
    assert all(sources.get(key) or sources.get(key.partition(".")[0]) or sources.get("all") for key in keys)
    assert "set by the user" not in sources.values()
    assert all(named == "all" or any(f"{key}.".startswith(f"{named}.") for key in keys) for named in sources)


def test_borrowed_constant_keeps_the_source_of_its_base():
    sources = load_material("s2-fm94").sources
    assert "TU Delft" in sources["e1"]
    assert "De Vries" in sources.get("strength_1t", sources["all"])
