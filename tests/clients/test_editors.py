"""Each answer is parsed by lsprotocol, and must use no feature that the editor has not declared."""

from lsprotocol import types

EMOJI = "dfa M {\n  start '😀'\n  accept q₁\n  '😀' a -> q₁\n  q₁ a -> '😀'\n}\n"


async def test_the_faults_are_underlined(demo):
    found = demo.diagnostics
    assert demo.text_in(found["unreachable-state"].range) == "lost"
    assert found["nondeterminism"].severity == types.DiagnosticSeverity.Error
    assert '"abaaa" is accepted by ThreeAs but not by Guess' in found["claim-failed"].message

    supports = "text_document.publish_diagnostics."
    assert bool(found["unreachable-state"].tags) == bool(demo.declares(supports + "tag_support"))
    assert bool(found["nondeterminism"].related_information) == bool(demo.declares(supports + "related_information"))
    assert bool(found["claim-failed"].code_description) == bool(demo.declares(supports + "code_description_support"))


async def test_the_hover_is_in_a_format_that_the_editor_shows(demo):
    hover = await demo.client.text_document_hover_async(types.HoverParams(demo.id, demo.at("ThreeAs {")))
    assert hover.contents.kind in demo.declares("text_document.hover.content_format")
    assert "Words with three a's in a row." in hover.contents.value
    assert "base64" not in hover.contents.value


async def test_the_quick_fix_minimizes(demo):
    fault = demo.diagnostics["not-minimal"]
    actions = await demo.client.text_document_code_action_async(
        types.CodeActionParams(demo.id, fault.range, types.CodeActionContext([fault]))
    )
    [minimize] = [action for action in actions if action.title == "Minimize (6 → 4 states)"]
    assert minimize.kind == types.CodeActionKind.QuickFix
    await demo.take(minimize)
    assert "lost" not in demo.text
    assert demo.diagnostics.keys() == {"nondeterminism", "claim-failed"}


async def test_lenses_name_only_commands_that_can_run(demo):
    lenses = await demo.client.text_document_code_lens_async(types.CodeLensParams(demo.id))
    commands = [lens.command for lens in lenses if lens.command.command]
    assert {command.command for command in commands} == {"fa.minimize"}
    await demo.execute(commands[0])
    await demo.apply_requested_edit()
    assert "lost" not in demo.text


async def test_completion_offers_snippets_only_where_they_work(editor):
    await editor.open("regex Guess = a\n\nassert Gu")

    async def items_at(line, character):
        params = types.CompletionParams(editor.id, types.Position(line, character))
        answer = await editor.client.text_document_completion_async(params)
        return getattr(answer, "items", answer)

    assert "Guess" in [item.label for item in await items_at(2, 9)]
    has_snippets = any(item.insert_text_format == types.InsertTextFormat.Snippet for item in await items_at(1, 0))
    assert has_snippets == bool(editor.declares("text_document.completion.completion_item.snippet_support"))


async def test_navigation_and_rename_count_columns_as_agreed(editor):
    await editor.open(EMOJI)
    use = editor.at("q₁\n  q₁ a")
    [target] = as_list(await editor.client.text_document_definition_async(types.DefinitionParams(editor.id, use)))
    if isinstance(target, types.LocationLink):
        assert editor.declares("text_document.definition.link_support")
    assert editor.text_in(getattr(target, "target_selection_range", None) or target.range) == "q₁"

    references = await editor.client.text_document_references_async(
        types.ReferenceParams(types.ReferenceContext(include_declaration=True), editor.id, use)
    )
    assert [editor.text_in(reference.range) for reference in references] == ["q₁"] * 3

    edit = await editor.client.text_document_rename_async(types.RenameParams(editor.id, use, "odd"))
    await editor.apply_workspace_edit(edit)
    assert editor.text == EMOJI.replace("q₁", "odd")
    assert editor.diagnostics == {}


async def test_formatting(editor):
    await editor.open("dfa M {\nstart '😀'\n'😀' a->'😀'}")
    options = types.FormattingOptions(tab_size=8, insert_spaces=False)
    edits = await editor.client.text_document_formatting_async(types.DocumentFormattingParams(editor.id, options))
    await editor.apply(edits)
    assert editor.text == "dfa M {\n  start '😀'\n  '😀' a -> '😀' }\n"


async def test_outline_folds_hints_and_tokens(demo):
    client = demo.client
    symbols = await client.text_document_document_symbol_async(types.DocumentSymbolParams(demo.id))
    assert {"ThreeAs", "EndsInA", "Guess"} <= {symbol.name for symbol in symbols}
    is_nested = isinstance(symbols[0], types.DocumentSymbol)
    assert is_nested == bool(demo.declares("text_document.document_symbol.hierarchical_document_symbol_support"))

    found = await client.workspace_symbol_async(types.WorkspaceSymbolParams("Guess"))
    assert [symbol.name for symbol in found] == ["Guess"]

    folds = await client.text_document_folding_range_async(types.FoldingRangeParams(demo.id))
    assert demo.at("dfa ThreeAs").line in [fold.start_line for fold in folds]

    everything = types.Range(types.Position(0, 0), types.Position(len(demo.document.lines), 0))
    [hint] = await client.text_document_inlay_hint_async(types.InlayHintParams(demo.id, everything))
    assert hint.position.line == demo.at("assert").line

    tokens = await client.text_document_semantic_tokens_full_async(types.SemanticTokensParams(demo.id))
    assert demo.server.semantic_tokens_provider.legend.token_types[tokens.data[3]] == "keyword"


async def test_a_slow_claim_reports_progress_and_obeys_the_timeout(editor):
    settings = {"timeout": 1}
    editor.client.set_configuration(settings, section="fa")
    editor.client.workspace_did_change_configuration(types.DidChangeConfigurationParams({"fa": settings}))
    await editor.open("assert map(~/(a|b)*a(a|b){40}/, c -> eps) is finite\n")
    assert editor.diagnostics.keys() == {"claim-unknown"}
    assert bool(editor.client.progress_reports) == bool(editor.declares("window.work_done_progress"))


def as_list(answer):
    return answer if isinstance(answer, (list, tuple)) else [answer]
