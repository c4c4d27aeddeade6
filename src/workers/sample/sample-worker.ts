import { expose } from 'comlink';
import { generateSample } from '../../sample/generate-sample';

const api = {
  generate: (revision: 1 | 2): File[] => generateSample({ revision }).map(({ name, text }) => new File([text], name)),
};

export type SampleApi = typeof api;

expose(api);
