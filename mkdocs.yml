# `make docs` builds the manual into site/. Any warning fails it. The pages need no network and no server.
# `python -m mkdocs serve` adds a search box, and builds again as you edit.
site_name: glareccx
strict: true
use_directory_urls: false
hooks: [manual/hooks.py]
extra_css: [site.css]
watch: [README.md]

theme:
  name: material
  font: false
  features: [navigation.sections, navigation.footer]

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

nav:
  - Home: index.md
  - Installing: install.md
  - Tutorial: tutorial.md
  - Using it:
      - Case files: case-file.md
      - Units: units.md
      - Load spectra: spectra.md
      - Your own geometry: geometry.md
      - Decks and joints: structures.md
      - Results: results.md
      - Check and report: report.md
      - Residual strength: residual.md
      - Inspection intervals: inspection.md
      - Sweeps and trade studies: sweep.md
      - Scatter: scatter.md
      - The stress for a life: stress-for-life.md
      - Fitting: fit.md
      - Coming from Abaqus: abaqus.md
      - CalculiX and pygccx: calculix.md
  - Theory:
      - Outline and notation: theory.md
      - theory/loads.md
      - theory/side-loads.md
      - theory/metal.md
      - theory/cracks.md
      - theory/growth-laws.md
      - theory/pin.md
      - theory/tearing.md
      - theory/plies.md
      - theory/ply-fracture.md
      - theory/interfaces.md
      - theory/delamination.md
      - theory/analytical.md
      - theory/structures.md
      - theory/lap-joint.md
      - theory/equilibrium.md
      - theory/blocks.md
  - Trusting it:
      - Validation: validation.md
      - Recalled inputs: inputs.md
      - Performance: performance.md
  - Programming:
      - Python: python.md
      - API reference: api.md
      - Adding a specimen or method: extending.md
      - Adding a law: extending-laws.md
      - Architecture: architecture.md
  - Glossary: glossary.md

markdown_extensions:
  - toc:
      permalink: true
      toc_depth: 3
      # The anchors that GitHub makes, so that a link works in both places.
      slugify: !!python/object/apply:pymdownx.slugs.slugify { kwds: { case: lower } }
  - pymdownx.arithmatex: { generic: true, inline_syntax: [dollar], block_syntax: [dollar] }
  - pymdownx.highlight: { pygments_lang_class: true }
  - pymdownx.superfences

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            filters: ["!^_", "!^model_config$"]
            heading_level: 3
            members_order: source
            separate_signature: true
            show_bases: false
            show_if_no_docstring: true
            show_labels: false
            show_root_heading: true
            show_signature_annotations: true
            show_source: false
            line_length: 88
