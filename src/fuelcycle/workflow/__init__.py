"""What the OpenStudio measures do, and installing them. It needs only jinja2."""
