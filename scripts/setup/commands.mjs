// Finding and running other programs. The set-up scripts use only Node's own modules, because
// they run before npm's packages exist.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** A failure whose message tells the whole story, so that no stack trace is shown. */
export class TaskError extends Error {}

/** @param {string} program */
export function findOnPath(program) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => join(folder, program)).find((file) => existsSync(file));
}

/**
 * Runs a program in the project's root, showing its output, and rejects if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {{cwd?: string, env?: NodeJS.ProcessEnv}} [options]
 * @returns {Promise<void>}
 */
export function run(program, args, { cwd = ROOT, env } = {}) {
  return new Promise((resolve, reject) => {
    spawn(program, args, { cwd, env: { ...process.env, ...env }, stdio: 'inherit' })
      .on('error', (error) => reject(new TaskError(`Cannot run ${program}: ${error.message}`)))
      .on('exit', (code, signal) => {
        if (code === 0) resolve();
        else reject(new TaskError(`${program} failed (${signal ?? `exit code ${code}`}).`));
      });
  });
}

/**
 * Runs a tool from npm's packages.
 * @param {string} tool
 * @param {string[]} args
 */
export function runPackage(tool, args) {
  return run(join(ROOT, 'node_modules/.bin', tool), args);
}

/**
 * What a program prints, or undefined if it fails.
 * @param {string} program
 * @param {string[]} args
 */
export function outputOf(program, args) {
  const { status, stdout } = spawnSync(program, args, { cwd: ROOT, encoding: 'utf8' });
  return status === 0 ? stdout : undefined;
}

/**
 * Runs every job, `limit` at a time, and then rejects if any failed.
 * @param {(() => Promise<unknown>)[]} jobs
 * @param {number} limit
 */
export async function runJobs(jobs, limit) {
  const waiting = jobs.values();
  /** @type {unknown[]} */
  const failures = [];
  const lane = async () => {
    for (const job of waiting) await job().catch((error) => failures.push(error));
  };
  await Promise.all(Array.from({ length: limit }, lane));
  if (failures.length > 0) throw failures[0];
}
