import type { ActivityApi } from '../types/activities.ts';
import type { Needs } from './services.ts';

export function createActivityApi({ activities }: Needs<'activities'>): ActivityApi {
  return {
    pause: async () => activities.setPaused(true),
    resume: async () => activities.setPaused(false),
    cancel: async (which) => activities.cancel(which ?? undefined),
  };
}
