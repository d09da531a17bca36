import { configureGlobal } from 'fast-check';

// Property tests repeat exactly. Set MOTEWISE_TEST_SEED to explore other cases.
configureGlobal({ seed: Number(process.env.MOTEWISE_TEST_SEED ?? 1) });
