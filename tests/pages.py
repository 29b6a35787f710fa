"""A case that needs no solver, and a reader for report pages."""

from html.parser import HTMLParser

import glareccx

HOSTILE = "<script>document.title='run'</script><b>$\\frac{$ {{ 7*7 }} & 試験\n*STEP"


def panel(**tables):
    """A centre crack of 10 mm in a sheet of 100 mm by 2 mm, under 100 MPa, with K from the handbook."""
    return glareccx.case_from(
        {
            "specimen": {"shape": "centre-crack", "length": 300, "width": 100, "crack": 10},
            "laminate": {"layers": [{"material": "al-2060", "thickness": 2}]},
            "load": {"spectrum": "constant", "ratio": 0.1, "reference": 20000},
            "fatigue": {"method": "crack-growth", "stress_intensity": "handbook", "final_crack": 20},
        }
        | tables
    )


class Page(HTMLParser):
    """`text` holds each section's words by its id, and `images` the descriptions of its pictures."""

    def __init__(self, path):
        super().__init__()
        self.tags, self.links, self.text, self.images, self._section = set(), [], {}, {}, "top"
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attrs):
        given = dict(attrs)
        self.tags.add(tag)
        self.links += [given[key] for key in ("src", "href") if key in given]
        self._section = given.get("id", self._section)
        if tag == "img":
            self.images.setdefault(self._section, []).append(given["alt"])

    def handle_data(self, data):
        self.text[self._section] = self.text.get(self._section, "") + data

    @property
    def faults(self):
        return [section for section, text in self.text.items() if "could not be drawn" in text]
