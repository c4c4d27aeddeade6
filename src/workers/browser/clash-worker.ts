import { expose } from 'comlink';
import { ClashApi } from '../clash-api';

expose(new ClashApi());
