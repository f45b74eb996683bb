// Gives a lecturer the answers to a lesson, for the class or for each student.
import type { Command } from 'commander';
import { importScenarios } from '../import/import';
import { mark, modelReply, prepare, type Reply } from '../lessons/instance';
import type { Lesson } from '../lessons/lesson';
import { readLibrary } from '../lessons/library';
import { readLesson } from '../lessons/read-lesson';
import { InputError } from '../problem/input-error';
import { createNodeSolver } from '../runtime/node';
import type { Readers } from '../state/dataset';
import { formatAmount, formatPercent, formatTick } from '../ui/charts/format';
import { amount, names } from './flag-values';
import { readBytes, readTextFile, tellRemarks } from './reading';
import { alignColumns, print, printJson } from './terminal';

interface Flags {
  student?: string[];
  students?: string;
  reply?: number[];
  site: string;
  json?: boolean;
  copy?: boolean;
}

async function lessonText(name: string): Promise<string> {
  const library = readLibrary();
  const shipped = library.find(({ lesson }) => lesson.id === name);
  if (shipped) return shipped.text;
  if (/[./\\]/.test(name)) return readTextFile(name);
  const ids = library.map(({ lesson }) => lesson.id).join(', ');
  throw new InputError(`There is no lesson "${name}". Give a file, or one of: ${ids}.`);
}

/** Hosted data is read from a copy of the site on disk. The command line fetches nothing. */
function nodeReaders(site: string): Readers {
  return {
    solver: createNodeSolver(),
    importFiles: importScenarios,
    async readFile({ name, url }) {
      const isBesideSite = url !== undefined && !/^[a-z][\w+.-]*:|^\/|\\|\.\./i.test(url);
      if (isBesideSite) return { name, bytes: await readBytes(`${site}/${url}`) };
      throw new InputError(`${name} is not in the lesson. Put it in "files", or beside the site.`);
    },
  };
}

async function studentsOf({ student = [], students }: Flags): Promise<string[]> {
  const lines = students === undefined ? [] : (await readTextFile(students)).split(/[\r\n]+/);
  const all = [...student, ...lines.map((line) => line.trim()).filter(Boolean)];
  if (all.length > 0) return all;
  if (students !== undefined) throw new InputError(`${students} is empty. Write a number a line.`);
  return [''];
}

function describeReply({ question }: Lesson, reply: Reply): string {
  if (Array.isArray(reply)) return `such as ${reply.map((it) => formatPercent(it)).join(', ')}`;
  if ('goal' in question) return String(reply);
  const unit = question.percent ? 'fraction' : 'plain';
  return `${formatAmount(reply, unit, 5)} ± ${formatTick(question.tolerance, unit)}`;
}

async function answer(name: string | undefined, flags: Flags): Promise<void> {
  if (name === undefined) {
    return print(alignColumns(readLibrary().map(({ lesson }) => [lesson.id, lesson.title])));
  }
  const text = await lessonText(name);
  if (flags.copy) return print(text.trimEnd());
  const lesson = readLesson(text, name);
  const { question, prediction } = lesson;
  if (flags.reply && !('goal' in question) && flags.reply.length > 1) {
    throw new InputError('This lesson asks for one number. Write it with a point, as 4.25.');
  }
  const readers = nodeReaders(flags.site);
  const rows = [];
  for (const student of await studentsOf(flags)) {
    const { laboratory, imported, texts } = await prepare(lesson, student, readers);
    if (rows.length === 0) tellRemarks({ notes: [], warnings: imported?.warnings ?? [] });
    rows.push({
      student: student || null,
      question: texts['question.text'],
      answer: await modelReply(laboratory),
      ...('tolerance' in question && { tolerance: question.tolerance }),
      ...(flags.reply && { right: (await mark(laboratory, flags.reply)).isRight }),
    });
  }
  const predicted = prediction.options[prediction.correct]!;
  if (flags.json) return printJson({ lesson: lesson.id, prediction: predicted, answers: rows });
  const table = rows.map(({ student, answer, right }) => [
    student ?? '(class)',
    describeReply(lesson, answer),
    right === undefined ? '' : `the reply is ${right ? 'right' : 'wrong'}`,
  ]);
  print(`${lesson.title}\nPrediction: ${predicted}\n`);
  print(alignColumns([['Student', 'Answer', ''], ...table]));
}

export function addLessonCommand(program: Command): void {
  program
    .command('lesson')
    .description("print a lesson's answers, or list the lessons")
    .argument('[lesson]', "a lesson's id, or a lesson file")
    .option('--student <A,B,C>', "students' numbers (default: the instance of the class)", names)
    .option('--students <file>', 'a file with a number on each line')
    .option('--reply <a,b,c>', 'mark this number, or these weights', (text) =>
      names(text).map(amount),
    )
    .option('--site <folder>', 'where the data lies that a lesson finds beside the site', '.')
    .option('--json', 'print one JSON record')
    .option('--copy', "print the lesson's file, to edit")
    .action(answer);
}
