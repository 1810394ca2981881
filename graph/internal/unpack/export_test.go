package unpack

const (
	GzipMagic    = gzipMagic
	XZMagic      = xzMagic
	ZstdMagic    = zstdMagic
	ProgressStep = progressStep
)
