"""Modules form layers. import-linter holds the packages apart, and this the modules within them."""

from graphlib import TopologicalSorter

import grimp

PACKAGES = ("solver", "generator", "grader", "templates", "pivotmark")


def test_no_modules_import_each_other_even_inside_a_function():
    graph = grimp.build_graph(*PACKAGES, cache_dir=None)
    imports = {name: graph.find_modules_directly_imported_by(name) for name in graph.modules}
    # A circle raises CycleError, which lists its modules.
    order = list(TopologicalSorter(imports).static_order())
    assert order.index("solver.exact") < order.index("pivotmark.api")
