"""The little that an editor does beyond pytest-lsp's client: hold one text, and apply edits to it."""

from functools import reduce

import pytest_lsp
from lsprotocol import types
from pygls.workspace import PositionCodec, TextDocument

# Requests that the server may send only to a client that has declared the capability.
DECLARED_BY = {
    types.WORKSPACE_CODE_LENS_REFRESH: "workspace.code_lens.refresh_support",
    types.WORKSPACE_INLAY_HINT_REFRESH: "workspace.inlay_hint.refresh_support",
    types.WORKSPACE_SEMANTIC_TOKENS_REFRESH: "workspace.semantic_tokens.refresh_support",
    types.CLIENT_REGISTER_CAPABILITY: "workspace.did_change_configuration.dynamic_registration",
    types.WORKSPACE_APPLY_EDIT: "workspace.apply_edit",
}


def declared(client, path):
    return reduce(lambda value, name: getattr(value, name, None), path.split("."), client.capabilities)


def make_client():
    client = pytest_lsp.make_test_lsp_client()
    client.requested_edits = []

    def answer(method):
        def handler(params):
            if not declared(client, DECLARED_BY[method]):
                client.error = AssertionError(f"{method} was sent to a client that does not support it")
            if method == types.WORKSPACE_APPLY_EDIT:
                client.requested_edits.append(params.edit)
                return types.ApplyWorkspaceEditResult(applied=True)
            return None

        return handler

    for method in DECLARED_BY:
        client.feature(method)(answer(method))
    return client


class Editor:
    def __init__(self, client, server_capabilities, uri):
        self.client = client
        self.server = server_capabilities
        self.id = types.TextDocumentIdentifier(uri)
        self.codec = PositionCodec(server_capabilities.position_encoding or types.PositionEncodingKind.Utf16)
        self.document = TextDocument(uri, "", version=1, position_codec=self.codec)

    def declares(self, path):
        return declared(self.client, path)

    @property
    def text(self):
        return self.document.source

    @property
    def diagnostics(self):
        return {found.code: found for found in self.client.diagnostics[self.id.uri]}

    def at(self, piece):
        """The position where a piece of the text first starts."""
        *above, start = self.text[: self.text.index(piece)].split("\n")
        return types.Position(len(above), self.codec.client_num_units(start))

    def text_in(self, span):
        return self.text[self.document.offset_at_position(span.start) : self.document.offset_at_position(span.end)]

    async def checked(self):
        await self.client.protocol.send_request_async("fa/claims", {"textDocument": {"uri": self.id.uri}})

    async def open(self, text):
        self.document = TextDocument(self.id.uri, text, version=1, position_codec=self.codec)
        item = types.TextDocumentItem(self.id.uri, "fa", 1, text)
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        await self.checked()

    async def apply(self, edits):
        last_first = sorted(edits, key=lambda edit: (edit.range.start.line, edit.range.start.character))[::-1]
        changes = [types.TextDocumentContentChangePartial(edit.range, edit.new_text) for edit in last_first]
        for change in changes:
            self.document.apply_change(change)
        self.document.version += 1
        versioned = types.VersionedTextDocumentIdentifier(uri=self.id.uri, version=self.document.version)
        self.client.text_document_did_change(types.DidChangeTextDocumentParams(versioned, changes))
        await self.checked()

    async def apply_workspace_edit(self, edit):
        if edit.document_changes is None:
            return await self.apply(edit.changes[self.id.uri])
        assert self.declares("workspace.workspace_edit.document_changes") or self.declares(
            "workspace.workspace_edit.resource_operations"
        )
        [change] = edit.document_changes
        assert (change.text_document.uri, change.text_document.version) == (self.id.uri, self.document.version)
        return await self.apply(change.edits)

    async def execute(self, command):
        assert command.command in self.server.execute_command_provider.commands
        await self.client.workspace_execute_command_async(
            types.ExecuteCommandParams(command.command, command.arguments)
        )

    async def take(self, action):
        if action.edit is None and action.command is None:
            assert "edit" in self.declares("text_document.code_action.resolve_support.properties")
            action = await self.client.code_action_resolve_async(action)
        if action.edit:
            await self.apply_workspace_edit(action.edit)
        if action.command:
            await self.execute(action.command)
            await self.apply_requested_edit()

    async def apply_requested_edit(self):
        while not self.client.requested_edits:
            await self.checked()
        await self.apply_workspace_edit(self.client.requested_edits.pop())
