"""The library's errors and warnings, as Python's."""


class PrecessError(ValueError):
    """Bad input. `field` names it, and `code` says what kind of fault it has."""

    def __init__(self, message: str, field: str = "", code: str = "") -> None:
        super().__init__(message)
        self.field = field
        self.code = code


class PrecessWarning(UserWarning):
    """A caveat about an input or a result. `code` says what kind it is."""

    def __init__(self, message: str, code: str = "") -> None:
        super().__init__(message)
        self.code = code
