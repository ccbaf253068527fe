/**
 * Pairs the steps of two plans by what they do and which tables feed them, never by position, so that an inserted
 * step or swapped join sides disturb no other pair.
 */
import type { Plan, Step } from '../model';
import { listSteps } from '../steps';
import { aspectsOf, changedAspects, type AspectChange } from './step-aspects';

export type ChangeKind = 'added' | 'removed' | 'changed';

export interface StepPair {
  kind: ChangeKind | 'same';
  before?: Step;
  after?: Step;
  aspects: AspectChange[];
}

interface Profile {
  step: Step;
  aspects: Map<string, string>;
  /** The aspects as one text. */
  content: string;
  /** The sources read at or below the step, sorted. */
  sources: string[];
  /** Equal for subtrees that are alike throughout. */
  shape: number;
  /** The highest step id in its subtree. */
  lastId: number;
  inputs: Profile[];
  parent?: Profile;
}

/** Steps of one type pair up when one of these is equal. The surest comes first. */
const LIKENESSES: ((profile: Profile) => unknown)[] = [
  ({ shape }) => shape,
  ({ content, sources, step }) => [content, sources, step.description],
  ({ content, sources }) => [content, sources],
  ({ sources, step }) => [sources, step.description],
  ({ content, step }) => [content, step.description],
  ({ sources }) => sources,
  () => 0,
];

/** Every step of both plans, once: those of `after` in its order, then the removed ones. */
export function diffPlans(before: Plan, after: Plan): StepPair[] {
  const shapes = new Map<string, number>();
  const [olds, news] = [profilesOf(before, shapes), profilesOf(after, shapes)];
  const partners = pairUp(olds, news);
  const newSources = new Set(news[0]!.sources);
  const shared = new Set(olds[0]!.sources.filter((source) => newSources.has(source)));

  const pairs = news.map((now): StepPair => {
    const old = partners.get(now);
    if (!old) return { kind: 'added', after: now.step, aspects: [] };
    const aspects = [...swappedSides(old, now), ...moved(old, now, partners, shared)];
    aspects.push(...changedAspects(old.aspects, now.aspects));
    return { kind: aspects.length > 0 ? 'changed' : 'same', before: old.step, after: now.step, aspects };
  });
  const removed = olds.filter((old) => !partners.has(old));
  return [...pairs, ...removed.map(({ step }): StepPair => ({ kind: 'removed', before: step, aspects: [] }))];
}

function profilesOf(plan: Plan, shapes: Map<string, number>): Profile[] {
  const profiles = new Map<Step, Profile>();
  for (const step of listSteps(plan.root).toReversed()) {
    const inputs = step.children.map((child) => profiles.get(child)!);
    const aspects = aspectsOf(step);
    const content = JSON.stringify([...aspects]);
    const own = step.read ? [step.read.table ?? step.description ?? step.type] : [];
    const sources = [...new Set([...own, ...inputs.flatMap((input) => input.sources)])].sort();
    const key = JSON.stringify([step.type, step.description, content, inputs.map((input) => input.shape)]);
    if (!shapes.has(key)) shapes.set(key, shapes.size);
    const lastId = inputs.at(-1)?.lastId ?? step.id;
    const profile = { step, aspects, content, sources, shape: shapes.get(key)!, lastId, inputs };
    for (const input of inputs) input.parent = profile;
    profiles.set(step, profile);
  }
  return [...profiles.values()].reverse();
}

/** Each paired step's partner, in both directions. */
function pairUp(olds: Profile[], news: Profile[]): Map<Profile, Profile> {
  const partners = new Map<Profile, Profile>();
  const isFree = (profile: Profile) => !partners.has(profile);
  for (const likeness of LIKENESSES) {
    const keyOf = (profile: Profile) => JSON.stringify([profile.step.type, likeness(profile)]);
    const waiting = new Map<string, Profile[]>();
    for (const old of olds.filter(isFree)) {
      const key = keyOf(old);
      if (!waiting.get(key)?.push(old)) waiting.set(key, [old]);
    }
    for (const now of news.filter(isFree)) {
      const candidates = waiting.get(keyOf(now)) ?? [];
      // Among equals, as in a self-join, the one under the parent's partner belongs to the same branch.
      const parent = now.parent && partners.get(now.parent);
      const sameBranch = candidates.findIndex((old) => old.parent === parent);
      const [old] = candidates.splice(Math.max(0, sameBranch), 1);
      if (old) partners.set(old, now).set(now, old);
    }
  }
  return partners;
}

function swappedSides(old: Profile, now: Profile): AspectChange[] {
  if (!now.step.type.includes('Join') || now.inputs.length !== 2) return [];
  const sidesOf = ({ inputs }: Profile) => inputs.map((input) => input.sources.join(', '));
  const [was, is] = [sidesOf(old), sidesOf(now)];
  const isSwapped = was[0] !== was[1] && was[0] === is[1] && was[1] === is[0];
  return isSwapped ? [{ label: 'sides swapped', before: was.join(' ⋈ '), after: is.join(' ⋈ ') }] : [];
}

/** A filter pushed below a join, or a limit that now comes before a sort. Expressions drift without meaning. */
function moved(old: Profile, now: Profile, partners: Map<Profile, Profile>, shared: Set<string>): AspectChange[] {
  if (now.step.type === 'Expression') return [];
  const [before, after] = [old, now].map(({ sources }) => sources.filter((it) => shared.has(it)).join(', '));
  if (before && after && before !== after) return [{ label: 'applies to', before, after }];

  let above = now.parent;
  while (above && (above.step.type === 'Expression' || !partners.has(above))) above = above.parent;
  const was = above && partners.get(above)!.step;
  const wasBelow = was && was.id > old.step.id && was.id <= old.lastId;
  return wasBelow ? [{ label: 'runs', before: `after ${was.type}`, after: `before ${was.type}` }] : [];
}
