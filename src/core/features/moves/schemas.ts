import { z } from 'zod';
import { DEFAULT_MOVE_SETTINGS, MOVE_LIMITS } from './settings';

const millimetres = z.number('must be a number of millimetres').min(0, 'cannot be negative');
const { stepMm, reachMm, gapMm, headroomMm } = DEFAULT_MOVE_SETTINGS;
const { leastStep, mostReach } = MOVE_LIMITS;

export const moveSettingsSchema = z
  .strictObject({
    stepMm: millimetres.min(leastStep, `must be ${leastStep} or more`).default(stepMm),
    reachMm: millimetres.max(mostReach, `must be ${mostReach} or less`).default(reachMm),
    gapMm: millimetres.default(gapMm),
    headroomMm: millimetres.default(headroomMm),
  })
  .refine((settings) => settings.reachMm >= settings.stepMm, 'the reach must be one step or more');
