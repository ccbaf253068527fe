import { expect, test } from 'vitest';
import { openTestSession } from '@/testing/chdb';
import { largePipeline, largePlan } from '@/testing/large-plans';
import { listSteps } from '../steps';
import { readPipelineDot } from './pipeline-dot';
import { readPlanJson } from './plan-json';
import { readPlanText } from './plan-text';

const session = openTestSession();

test('a plan of over 1,000 steps reads alike as JSON and as text', () => {
  const types = listSteps(readPlanJson(largePlan(session)).root).map((step) => step.type);
  expect(types.length).toBeGreaterThan(1000);
  expect(listSteps(readPlanText(largePlan(session, 'text')).root).map((step) => step.type)).toEqual(types);
});

test('a pipeline of over 2,000 processors reads whole', () => {
  const { processors, cutOff } = readPipelineDot(largePipeline(session));
  expect(processors.length).toBeGreaterThan(2000);
  expect(cutOff).toBe(false);
});
