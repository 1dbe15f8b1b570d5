"""The Python client of xva-grid.

with xvagrid.Client("127.0.0.1:7400") as client:
    result = client.run(xvagrid.make_job(fields, trades=frame))
result.xva
"""

from xvagrid.client import Client
from xvagrid.errors import (
    AuthenticationError,
    InvalidRequestError,
    JobFailedError,
    JobNotFoundError,
    JobStateError,
    LimitExceededError,
    RequestIdConflictError,
    UnavailableError,
    Violation,
    XvaError,
)
from xvagrid.jobs import make_job
from xvagrid.products import (
    cashflows,
    cms_leg,
    fixed_leg,
    floating_leg,
    fx_digital,
    fx_forward,
    fx_option,
    fx_swap,
    swap,
)
from xvagrid.results import Result, Status, Worker

__all__ = [
    "AuthenticationError",
    "Client",
    "InvalidRequestError",
    "JobFailedError",
    "JobNotFoundError",
    "JobStateError",
    "LimitExceededError",
    "RequestIdConflictError",
    "Result",
    "Status",
    "UnavailableError",
    "Violation",
    "Worker",
    "XvaError",
    "cashflows",
    "cms_leg",
    "fixed_leg",
    "floating_leg",
    "fx_digital",
    "fx_forward",
    "fx_option",
    "fx_swap",
    "make_job",
    "swap",
]
