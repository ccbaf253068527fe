/** Marks mistakes while the user types, and offers their fixes. Only the statements in view are checked. */
import { catalog } from '@/components/sidebar/catalog';
import { isUntouchedLink } from '@/components/workbench/outputs';
import { checkNames, isPremature } from '@/lib/language/diagnostics/diagnose';
import type { Diagnostic } from '@/lib/language/diagnostics/model';
import { SyntaxChecker } from '@/lib/language/diagnostics/syntax';
import { contextAt, type LanguageContext } from '@/lib/language/service';
import type { Range } from '@/lib/sql/lexer';
import { stateAfter } from '@/lib/sql/scope/script-state';
import { statementAt, type Statement } from '@/lib/sql/statements';
import { modelContext, modelDocument } from './language';
import { editor, languages, MarkerSeverity, toMonacoRange } from './monaco';
import styles from './monaco-diagnostics.module.css';
import { LANGUAGE_ID } from './monaco-language';

const OWNER = 'diagnostics';
const PAUSE_MS = 350;
/** Names are marked after this long even if the engine is too busy to parse. */
const PARSER_PATIENCE_MS = 500;
const MAX_STATEMENTS = 60;
/** Another client may have changed the schema, so a catalog older than this is read again before it accuses a name. */
const CATALOG_TRUST_MS = 30_000;
/** Another dialect has another grammar. */
const SETS_DIALECT = /^SET\s+dialect\b/i;

const checkers = new WeakMap<object, SyntaxChecker>();
/** What is wrong with a model, in its own offsets. Dropped when its text changes. */
const findings = new WeakMap<editor.ITextModel, Diagnostic[]>();

const shift = <T extends Range>(range: T, by: number): T => ({
  ...range,
  start: range.start + by,
  end: range.end + by,
});

function checkerOf({ engine }: LanguageContext): SyntaxChecker | undefined {
  if (engine && !checkers.has(engine)) checkers.set(engine, new SyntaxChecker(engine));
  return engine && checkers.get(engine);
}

languages.registerCodeActionProvider(LANGUAGE_ID, {
  provideCodeActions(model, range) {
    const actions = (findings.get(model) ?? [])
      .filter((diagnostic) => toMonacoRange(model, diagnostic).intersectRanges(range))
      .flatMap(({ fixes }) =>
        fixes.map((fix, rank): languages.CodeAction => {
          const textEdit = { range: toMonacoRange(model, fix), text: fix.text };
          const edits = [{ resource: model.uri, versionId: model.getVersionId(), textEdit }];
          return { title: fix.title, kind: 'quickfix', isPreferred: rank === 0, edit: { edits } };
        }),
      );
    return { actions, dispose: () => undefined };
  },
});

class Diagnostics {
  private timer?: ReturnType<typeof setTimeout>;
  /** Rises whenever a check under way has become pointless. */
  private round = 0;
  /** Where the user last typed, until the caret leaves that statement. */
  private typedAt?: number;
  private parsing: Promise<void> = Promise.resolve();
  private runError = '';
  private catalogRefreshedAt = -Infinity;
  private accusations = new Set<string>();
  /** The text under each mark when it was set. */
  private markedTexts = new Map<string, string>();

  constructor(
    private readonly view: editor.ICodeEditor,
    private readonly runErrorOwner: string,
  ) {
    const finishTyping = (): void => {
      this.typedAt = undefined;
      this.schedule();
    };
    view.onDidChangeModel(finishTyping);
    view.onDidBlurEditorWidget(finishTyping);
    view.onDidPaste(finishTyping);
    view.onDidScrollChange(({ scrollTopChanged }) => scrollTopChanged && this.schedule());
    view.onDidLayoutChange(() => this.schedule());
    view.onDidChangeModelContent(({ changes: [change] }) => {
      const model = view.getModel()!;
      findings.delete(model);
      this.typedAt = view.hasTextFocus() && change ? change.rangeOffset + change.text.length : undefined;
      this.unmarkEdited(model);
      this.schedule();
    });
    view.onDidChangeCursorPosition(() => {
      if (this.typedAt === undefined) return;
      if (this.typedStatement()) this.schedule();
      else finishTyping();
    });
    const unsubscribe = catalog.subscribe(() => this.schedule());
    const markers = editor.onDidChangeMarkers(() => this.watchRunError());
    view.onDidDispose(() => {
      unsubscribe();
      markers.dispose();
      clearTimeout(this.timer);
      this.round++;
    });
    this.schedule();
  }

  private runErrors(model: editor.ITextModel): editor.IMarker[] {
    return editor.getModelMarkers({ owner: this.runErrorOwner, resource: model.uri });
  }

  private watchRunError(): void {
    const model = this.view.getModel();
    const runError = JSON.stringify(model && this.runErrors(model));
    if (!model || runError === this.runError) return;
    this.runError = runError;
    if (findings.has(model)) this.mark(model);
  }

  private get caret(): number {
    return this.view.getModel()!.getOffsetAt(this.view.getPosition()!);
  }

  private typedStatement(): Statement | undefined {
    if (this.typedAt === undefined) return undefined;
    const { statements, text } = modelDocument(this.view.getModel()!);
    const statement = statementAt(statements, this.caret);
    const isEnded = statement && text.slice(statement.end, this.caret).includes(';');
    return statement === statementAt(statements, this.typedAt) && !isEnded ? statement : undefined;
  }

  /** A mark goes as soon as the text at its place changes. The others stay, so that they do not blink. */
  private unmarkEdited(model: editor.ITextModel): void {
    const markers = editor.getModelMarkers({ owner: OWNER, resource: model.uri });
    const kept = markers.filter((marker) => model.getValueInRange(marker) === this.markedTexts.get(placeOf(marker)));
    if (kept.length < markers.length) editor.setModelMarkers(model, OWNER, kept);
  }

  private schedule(): void {
    clearTimeout(this.timer);
    const round = ++this.round;
    this.timer = setTimeout(() => void this.check(round), PAUSE_MS);
  }

  private statementsInView(model: editor.ITextModel): Statement[] {
    const [visible] = this.view.getVisibleRanges();
    const { statements } = modelDocument(model);
    if (!visible || statements.some(({ sql }) => SETS_DIALECT.test(sql))) return [];
    const from = model.getOffsetAt({ lineNumber: visible.startLineNumber, column: 1 });
    const to = model.getOffsetAt({ lineNumber: visible.endLineNumber + 1, column: Number.MAX_SAFE_INTEGER });
    return statements.filter(({ start, end }) => end >= from && start <= to).slice(0, MAX_STATEMENTS);
  }

  private async check(round: number): Promise<void> {
    const model = this.view.getModel();
    const context = model && (await modelContext(model));
    if (!context || round !== this.round) return;
    const statements = this.statementsInView(model);
    const publish = (): void => {
      if (round === this.round) this.publish(model, context, statements);
    };
    const patience = setTimeout(publish, PARSER_PATIENCE_MS);
    // One request at a time leaves the connections to the user's own queries.
    this.parsing = this.parsing.then(async () => {
      if (model.isDisposed() || isUntouchedLink(modelDocument(model).text)) return;
      for (const { sql } of statements)
        if (round !== this.round || (await checkerOf(context)?.check(sql)) === undefined) return;
    });
    await this.parsing;
    clearTimeout(patience);
    publish();
  }

  private publish(model: editor.ITextModel, start: LanguageContext, statements: Statement[]): void {
    let context = contextAt(start, modelDocument(model), statements[0]?.start ?? 0);
    const typed = this.typedStatement();
    const accusations = new Set<string>();
    const found = statements.flatMap((statement) => {
      const { sql, start: offset } = statement;
      const isDue = (it: Diagnostic): boolean => statement !== typed || !isPremature(it, sql, this.caret - offset);
      const syntaxError = checkerOf(context)?.known(sql);
      // The names in a statement that does not parse are guesses.
      const due = syntaxError && isDue(syntaxError) ? [syntaxError] : checkNames(sql, context).filter(isDue);
      for (const it of due) if (it !== syntaxError && it.severity === 'error') accusations.add(it.message);
      context = { ...context, state: stateAfter(context.state, [statement]) };
      return due.map((it) => ({ ...shift(it, offset), fixes: it.fixes.map((fix) => shift(fix, offset)) }));
    });
    const isNew = [...accusations].some((message) => !this.accusations.has(message));
    if (isNew && performance.now() - this.catalogRefreshedAt > CATALOG_TRUST_MS) {
      this.catalogRefreshedAt = performance.now();
      return catalog.invalidate();
    }
    this.accusations = accusations;
    findings.set(model, found);
    this.mark(model);
  }

  /** A statement whose run failed has the engine's mark, and needs no second one. Its fixes are still offered. */
  private mark(model: editor.ITextModel): void {
    const { statements } = modelDocument(model);
    const failed = this.runErrors(model).map(({ startLineNumber: lineNumber, startColumn: column }) =>
      statementAt(statements, model.getOffsetAt({ lineNumber, column })),
    );
    const markers = findings
      .get(model)!
      .filter(({ start }) => !failed.includes(statementAt(statements, start)))
      .map((it) => ({
        ...toMonacoRange(model, it),
        message: it.message,
        severity: it.severity === 'error' ? MarkerSeverity.Error : MarkerSeverity.Warning,
      }));
    this.markedTexts = new Map(markers.map((marker) => [placeOf(marker), model.getValueInRange(marker)]));
    editor.setModelMarkers(model, OWNER, markers);
  }
}

const placeOf = (marker: editor.IMarkerData): string => `${marker.startLineNumber}:${marker.startColumn}`;

/** `runErrorOwner` owns the marker of a failed run. */
export function attachDiagnostics(view: editor.ICodeEditor, runErrorOwner: string): void {
  view.getContainerDomNode().classList.add(styles.host!);
  new Diagnostics(view, runErrorOwner);
}
