import { readdirSync, readFileSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { ROOT, run } from '../tools.ts';

const TSC = join(ROOT, 'node_modules/.bin/tsc');
const DEPENDENCY_PLUGIN = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1';
/** With an empty build cache, this compiles in two thirds of the time. */
const GO_UNOPTIMIZED = '-gcflags=all=-N -l -dwarf=false';
/** These runs are too short for the optimising compiler or a parallel collector to pay. */
const QUICK_JVM = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Xmn256m'];

function filesIn(directory, ending) {
  const names = readdirSync(directory, { recursive: true }).filter((name) => name.endsWith(ending));
  return names.map((name) => join(directory, name));
}

function matchesIn(files, pattern) {
  return files.flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(pattern)].map(([, name]) => name),
  );
}

/**
 * For the client in directory `cwd`: its methods and models, and how it is built. `compile` checks
 * a program in that directory, and gives the command that runs it. `spell` gives the method of an
 * operation id.
 */
export const languages = [
  {
    language: 'typescript',
    program: 'calls.ts',
    example: 'example.ts',
    spell: (id) => id,
    methods: (cwd) => matchesIn(filesIn(cwd, '.d.ts'), /operations\["(\w+)"\]/g),
    models: (cwd) =>
      matchesIn(filesIn(cwd, '.d.ts'), /^export type (\w+) = components\['schemas'/gm),
    build: (cwd) =>
      run(
        TSC,
        ['--noEmit', '--strict', '--skipDefaultLibCheck', '--typeRoots', '.', 'interleaverd.d.ts'],
        { cwd },
      ),
    async compile(cwd, program) {
      const options = '--strict --module nodenext --target es2023 --types node'.split(' ');
      await run(TSC, [...options, '--skipLibCheck', program], { cwd });
      return ['node', program.replace(/ts$/, 'js')];
    },
  },
  {
    language: 'python',
    program: 'calls.py',
    example: 'example.py',
    spell: (id) => id.replace(/[A-Z]/g, '_$&').toLowerCase(),
    methods: (cwd) =>
      filesIn(join(cwd, 'interleaverd_client/api'), '.py')
        .map((file) => basename(file, '.py'))
        .filter((name) => name !== '__init__'),
    models: (cwd) =>
      matchesIn([join(cwd, 'interleaverd_client/models/__init__.py')], /^ {4}"(\w+)",$/gm),
    build: (cwd) => run('ruff', ['check', '--no-cache', '--select=F,E9', '.'], { cwd }),
    compile: (_cwd, program) => ['python3', program],
  },
  {
    language: 'java',
    program: 'Calls.java',
    example: 'Example.java',
    spell: (id) => id,
    methods: (cwd) =>
      matchesIn(filesIn(cwd, 'Api.java'), /public API\w+Request ([a-z]\w*)\(.*\n.* new API/g),
    models: (cwd) =>
      matchesIn(
        filesIn(join(cwd, 'src/main/java/interleaverd/client/model'), '.java'),
        /^ *public (?:class|enum) (\w+)/gm,
      ),
    build(cwd) {
      const goals = ['compile', `${DEPENDENCY_PLUGIN}:copy-dependencies`, '-DincludeScope=compile'];
      const MAVEN_OPTS = [process.env.MAVEN_OPTS, ...QUICK_JVM].join(' ');
      return run('mvn', ['-q', '-B', ...goals], { cwd, env: { MAVEN_OPTS } });
    },
    async compile(cwd, program) {
      const classPath = ['-cp', ['.', 'target/classes', 'target/dependency/*'].join(delimiter)];
      await run('javac', [...QUICK_JVM.map((flag) => `-J${flag}`), ...classPath, program], { cwd });
      return ['java', ...QUICK_JVM, ...classPath, basename(program, '.java')];
    },
  },
  {
    language: 'go',
    program: 'calls.go',
    example: 'example.go',
    // A folder holds one Go package.
    programFolder: 'example',
    spell: (id) => id[0].toUpperCase() + id.slice(1),
    methods: (cwd) => matchesIn(filesIn(cwd, '.go'), /APIService\) (\w+)\(ctx /g),
    models: (cwd) =>
      matchesIn(
        filesIn(cwd, '.go').filter((file) => basename(file).startsWith('model_')),
        /^type (?!Nullable)([A-Z]\w+) /gm,
      ),
    async compile(cwd, program) {
      const executable = program.replace(/\.go$/, '');
      await run('go', ['build', GO_UNOPTIMIZED, '-o', executable, program], {
        cwd,
        env: { GOGC: '400' },
      });
      return [executable];
    },
  },
];
