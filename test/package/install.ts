// Installs the package in both ways, each time into a new project outside the checkout.
import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { projectRoot } from '../../tools/project-root.js';
import { writeProject } from './project.js';
import { npm, run } from './run.js';

/** A repository with the files as they are now, committed or not. */
function snapshot(folder: string): string {
  const listing = run(projectRoot, ['git', 'ls-files', '-coz', '--exclude-standard']);
  for (const file of listing.split('\0').filter((it) => it && existsSync(join(projectRoot, it)))) {
    cpSync(join(projectRoot, file), join(folder, file));
  }
  const settings = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Snapshot']]) {
    run(folder, ['git', ...settings.flatMap((setting) => ['-c', setting]), ...args]);
  }
  return `git+${pathToFileURL(folder)}`;
}

function install(project: string, source: string): string {
  mkdirSync(project);
  writeProject(project);
  npm(project, 'install', '--prefer-offline', '--no-audit', source);
  return project;
}

export default function setUp({ provide }) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'fragops-package-')));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  try {
    const [{ filename }] = JSON.parse(
      npm(projectRoot, 'pack', '--json', '--pack-destination', folder),
    );
    provide('tarball', join(folder, filename));
    provide('projects', {
      'the tarball': install(join(folder, 'from-tarball'), join(folder, filename)),
      git: install(join(folder, 'from-git'), snapshot(join(folder, 'repository'))),
    });
  } catch (error) {
    remove();
    throw error;
  }
  return remove;
}
