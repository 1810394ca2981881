package build

const SparedDecimals = sparedDecimals
