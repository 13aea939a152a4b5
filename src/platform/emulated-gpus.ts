/** The names of GPUs that are emulated on the CPU. holm's software renderer is much faster than WebGL on these. */
export const EMULATED_GPUS = /swiftshader|llvmpipe|softpipe|software|basic render/i;
