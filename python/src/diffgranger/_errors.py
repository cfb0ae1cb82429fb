"""What a call raises, and what it warns of."""


class DiffGrangerError(Exception):
    """Any failure of diffgranger. One of no subclass is a fault in the program."""


class InvalidInputError(DiffGrangerError, ValueError):
    """The data or a keyword cannot be used. The message gives the place and the cause."""


class NoSolutionError(DiffGrangerError, ArithmeticError):
    """There is no converged answer at these settings."""


class JavaError(DiffGrangerError, RuntimeError):
    """Java or its native libraries cannot run in this process."""


class DiffGrangerWarning(UserWarning):
    """A reason to doubt a result. `code` names its kind, as in docs/warnings.md."""

    def __init__(self, message: str, code: str = "") -> None:
        super().__init__(message)
        self.code = code
