"""Prints the jar's path, as in: spark-submit --jars "$(python -m sigmax)" job.py."""

from sigmax import jar_path

print(jar_path())
