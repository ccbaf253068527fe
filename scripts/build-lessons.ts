/** Gathers lessons/*.md into the one file that the Learn page loads. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { readLesson } from '@/lib/learn/lesson';

const files = readdirSync('lessons').filter((name) => name.endsWith('.md'));
const lessons = files.sort().map((name) => readLesson(name, readFileSync(`lessons/${name}`, 'utf8')));
writeFileSync('public/lessons.json', JSON.stringify(lessons));
