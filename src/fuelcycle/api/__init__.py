"""The public functions: settings in, a result out, and no arithmetic."""
