import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readConfig, settings } from '../../src/http/config.ts';
import { serviceForTest } from '../support/service.ts';
import { ROOT, run, TOOLS, useScratchDirectory } from './tools.ts';

const scratch = useScratchDirectory();
const COMPOSE = 'docker/compose.yaml';
const MANIFESTS = readdirSync(join(ROOT, 'docker/kubernetes')).map(
  (name) => `docker/kubernetes/${name}`,
);

/** A copy of a file with one mistake in it, to show that a validator can fail. */
function spoiled(path, right, wrong) {
  const copy = join(scratch, path.replaceAll('/', '-'));
  writeFileSync(copy, readFileSync(join(ROOT, path), 'utf8').replace(right, wrong));
  return copy;
}

/** Checks a container's settings as the service would, and that it is given time to stop. */
function expectSound(environment, graceSeconds) {
  expect(Object.keys(settings.properties)).toEqual(
    expect.arrayContaining(Object.keys(environment)),
  );
  const { shutdownDelayMs, shutdownTimeoutMs } = readConfig(environment);
  expect(graceSeconds * 1000).toBeGreaterThan(shutdownDelayMs + shutdownTimeoutMs + 5000);
}

describe('the Dockerfile', () => {
  const lint = (path) => run('hadolint', ['--no-color', '--failure-threshold=style', path]);

  it('passes hadolint, which fails one that runs as root', async () => {
    expect(await lint('Dockerfile')).toBe('');
    await expect(lint(spoiled('Dockerfile', 'USER 1000:1000', 'USER 0'))).rejects.toThrow('DL3002');
  });
});

describe('the compose file', () => {
  const read = async (path, env) =>
    JSON.parse(await run('docker-compose', ['-f', path, 'config', '--format=json'], { env }));

  it('passes docker-compose, which fails a mistyped key', async () => {
    expect(Object.keys((await read(COMPOSE)).services)).toEqual(['interleaverd', 'nginx']);
    await expect(read(spoiled(COMPOSE, 'read_only', 'readonly'))).rejects.toThrow('readonly');
  });

  it('hands sound settings to replicas that only nginx can reach', async () => {
    const { interleaverd, nginx } = (await read(COMPOSE, { API_KEYS: 'a,b' })).services;
    expectSound(interleaverd.environment, Number.parseInt(interleaverd.stop_grace_period, 10));
    expect(readConfig(interleaverd.environment).apiKeys).toEqual(['a', 'b']);
    expect(interleaverd.deploy.replicas).toBe(2);
    expect(interleaverd.ports).toBeUndefined();
    expect(nginx.ports).toMatchObject([{ host_ip: '127.0.0.1', published: '8080', target: 8080 }]);
  });

  // Debian's nginx is too old for `resolve` in replicas.conf, which the other tests replace.
  it('names a version of nginx that accepts its configuration as it stands', async () => {
    const [, version] = /^nginx:([\d.]+)-/.exec((await read(COMPOSE)).services.nginx.image);
    const options = ['-t', '-p', scratch, '-e', 'stderr', '-g', 'user nobody nogroup;'];
    const check = (path) => run(join(TOOLS, 'conda/sbin/nginx'), [...options, '-c', path]);
    await check(join(ROOT, 'docker/nginx/nginx.conf'));
    const mistyped = spoiled('docker/nginx/nginx.conf', 'sendfile', 'sendfiles');
    await expect(check(mistyped)).rejects.toThrow('unknown directive "sendfiles"');
    expect(readFileSync(join(ROOT, '.ci/conda-packages.txt'), 'utf8')).toMatch(
      `nginx=${version}\n`,
    );
  });
});

describe('the Kubernetes manifests', () => {
  const validate = (...paths) => run('kubernetes-validate', ['--strict', ...paths]);

  it('pass kubernetes-validate, which fails a mistyped key', async () => {
    expect((await validate(...MANIFESTS)).match(/passed for resource/g)).toHaveLength(
      MANIFESTS.length,
    );
    const mistyped = spoiled('docker/kubernetes/deployment.yaml', 'readinessProbe', 'readyProbe');
    await expect(validate(mistyped)).rejects.toThrow('readyProbe');
  });

  it('point at one another, and hand sound settings to the service', async () => {
    const toJson =
      'import json, sys, yaml; print(json.dumps([yaml.safe_load(open(p)) for p in sys.argv[1:]]))';
    const manifests = JSON.parse(await run('python3', ['-c', toJson, ...MANIFESTS]));
    const byKind = Object.fromEntries(manifests.map((manifest) => [manifest.kind, manifest]));
    const { Deployment, Service, ConfigMap, HorizontalPodAutoscaler, PodDisruptionBudget } = byKind;
    const { metadata, spec: pod } = Deployment.spec.template;
    const [{ env, envFrom, ports }] = pod.containers;

    expect(Deployment.spec.selector.matchLabels).toEqual(metadata.labels);
    expect(PodDisruptionBudget.spec.selector.matchLabels).toEqual(metadata.labels);
    expect(Service.spec.selector).toEqual(metadata.labels);
    expect(HorizontalPodAutoscaler.spec.scaleTargetRef.name).toBe(Deployment.metadata.name);

    // Kubernetes lets `env` win over `envFrom`, and a later source over an earlier one.
    expect(env).toBeUndefined();
    expect(envFrom).toEqual([
      { configMapRef: { name: ConfigMap.metadata.name } },
      { secretRef: { name: 'interleaverd', optional: true } },
    ]);
    const environment = ConfigMap.data;
    expectSound(environment, pod.terminationGracePeriodSeconds);
    const containerPort = readConfig(environment).port;
    expect(ports).toEqual([{ name: Service.spec.ports[0].targetPort, containerPort }]);

    // The scrape that the annotations ask for, with the documented secret.
    expect(metadata.annotations['prometheus.io/port']).toBe(String(containerPort));
    const withSecret = { ...environment, API_KEYS: 'secret', SHUTDOWN_DELAY_MS: '0' };
    const { http } = await serviceForTest(withSecret);
    expect((await http.get('/metrics')).status).toBe(200);
    expect((await http.get('/v1/families')).status).toBe(401);
  });
});

it('a checkout with core.autocrlf has the same line ends', async () => {
  const files = ['package.json', 'src/main.ts', 'docs/settings.md', '.ci/run'];
  const checkOut = ['checkout-index', `--prefix=${scratch}/crlf/`, ...files];
  await run('git', ['-c', 'core.autocrlf=true', ...checkOut]);
  for (const file of files) {
    expect(readFileSync(join(scratch, 'crlf', file), 'utf8'), file).not.toContain('\r');
  }
});
