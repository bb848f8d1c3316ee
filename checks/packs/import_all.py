"""Imports each module under the current folder, and evaluates the annotations that it has put off."""
import importlib
import inspect
import pathlib
import sys

sys.path.insert(0, ".")
for file in sorted(pathlib.Path().rglob("*.py")):
    module = importlib.import_module(".".join(file.with_suffix("").parts))
    for value in list(vars(module).values()):
        if (inspect.isclass(value) or inspect.isfunction(value)) and value.__module__ == module.__name__:
            inspect.get_annotations(value, eval_str=True)
