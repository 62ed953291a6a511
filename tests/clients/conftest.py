"""A session with the real server, as each editor that pytest-lsp has recorded."""

import os
from pathlib import Path

import pytest
import pytest_lsp
from editor import Editor, make_client
from lsprotocol import types

EDITORS = [
    "emacs@v29.1",
    "neovim@v0.6.1",
    "neovim@v0.7.0",
    "neovim@v0.8.0",
    "neovim@v0.9.1",
    "neovim@v0.10.0",
    "neovim@v0.11.0",
    "visual-studio-code@v1.65.2",
]
PROJECT = Path(__file__).parents[2]
SERVER = pytest_lsp.ClientServerConfig(
    server_command=[os.environ.get("FA_BIN", str(PROJECT / "target/debug/fa")), "lsp"],
    client_factory=make_client,
)


@pytest.fixture(params=EDITORS)
async def editor(request, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    client = await SERVER.start()
    capabilities = pytest_lsp.client_capabilities(request.param)
    started = await client.initialize_session(
        types.InitializeParams(capabilities=capabilities, root_uri=tmp_path.as_uri())
    )
    yield Editor(client, started.capabilities, (tmp_path / "test.fa").as_uri())
    await client.shutdown_session()
    await client.stop()
    assert client.error is None
    assert client.messages == []


@pytest.fixture
async def demo(editor):
    await editor.open((PROJECT / "docs/demo.fa").read_text(encoding="utf-8"))
    return editor
