import pytest
from grid import Grid


@pytest.fixture(scope="session")
def servers(tmp_path_factory):
    grid = Grid(tmp_path_factory.mktemp("grid"))
    try:
        grid.start()
        yield grid
        log = grid.log("scheduler")
        assert " ERROR " not in log, log
        assert not any(token in log for token in grid.tokens.values())
    finally:
        grid.stop("worker")
        grid.stop("scheduler")


@pytest.fixture
def grid(servers):
    yield servers
    servers.cancel_all()
