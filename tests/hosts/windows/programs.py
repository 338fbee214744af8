import subprocess
import tempfile


def status_and_output(command, typed="", **options):
    """Through a file: Wine's desktop process would inherit a pipe, and keep it open."""
    with tempfile.TemporaryFile("w+", encoding="oem", errors="replace") as output:
        done = subprocess.run(command, input=typed.encode(), stdout=output, stderr=output, timeout=1800, **options)
        output.seek(0)
        return done.returncode, output.read()
