// The names that Chapel declares and Homeplace does not. Their use is our limit, and no mistake of the user's.

// prettier-ignore
const MODULES = new Set([
  "Allocators", "AtomicObjects", "BlockCycDim", "BlockDim", "Buffers", "ChapelDistribution", "ChplFormat",
  "Crypto", "Curl", "DSIUtil", "DimensionalDist2D", "DynamicLibrary", "DynamicLoading", "EpochManager", "FFTW",
  "FFTW_MT", "GpuSort", "HDFS", "Image", "LAPACK", "LinearAlgebraJama", "MPI", "MatrixMarket",
  "NetCDF", "ObjectSerialization", "ProtobufProtocolSupport", "Python", "RecordParser", "ReplicatedDim", "Socket",
  "URL", "UnrolledLinkedList", "WeakPointer", "YAML", "Zarr",
]);

/** Chapel's own modules, which a program may name. What they make automatic is here, and the rest is lacking. */
const INTERNAL_MODULES =
  /^(Chapel[A-Z]\w+|ArrayView(Slice|Reindex|RankChange)|Default(Rectangular|Associative|Sparse)|LocaleModel\w*|Atomics|AtomicsCommon|ByteBufferHelpers|Bytes|BytesStringCommon|CString|ExternalArray|HaltWrappers|MemConsistency|MemTracking|NetworkAtomics|OwnedObject|SharedObject|SparseBlockDist|String)$/;

/** The modules that the library has in part, each with the names that it may lack. Any other name is a slip. */
const PARTS: Record<string, RegExp | undefined> = {
  BLAS: /^(C_BLAS|cblas_\w+|BlasImpl|blas(Impl|Header)|amax|copy|swap|dot[cu]|s?dsdot|rotm?g?|ger[cu]|syr2?k?|her2?k?|hemm|(gb|h[bep]|s[bpy]|t[bpr])mv|[hs]pr2?|t[bpr]sv)$/,
  C_HDF5: /./,
  FileSystem: /^(copyMode|getMode)$/,
  GMP: /^(_*mp[zfqn]?_|gmp_|GMPRandom$)/,
  GPU: /^(syncWarp|setBlockSize|(can|set)\w*Peer\w*|gpuExternSort|deviceAttributes)$/,
  HDF5: /./,
  OS: /^Connection(Aborted|Refused|Reset)?Error$/,
  POSIX:
    /^(creat|open|close|pipe|read|lseek|chmod|[fl]?stat|select_posix|fd_set|FD_\w+|(asctime|localtime)(_r)?|struct_\w+|\w+_t)$/,
  ParallelIO: /^(readItems|findItemOffsets)/,
  Time: /^Timezone$/,
  ZMQ: /./,
};

/** Of the library's types. */
const METHODS =
  /^(astimezone|boundsCheck|callStackSize|codepointIndices|colRange|extractMatch|getDiag|localesForRegion|redistribute|rowRange|skipField|timetuple|tzname|unsafeAssign|utcOffset)$/;

export const isLackingModule = (name: string): boolean => MODULES.has(name) || INTERNAL_MODULES.test(name);
export const namesLackingIn = (module: string): RegExp | undefined => PARTS[module];
export const isLackingMethod = (name: string): boolean => METHODS.test(name);

/** Chapel's own modules keep what they do not document under such names. */
export const isInternalName = (name: string): boolean =>
  /^(_[a-z]|__[a-z]|chpl_|CHPL_|dsi[A-Z]|qio_|(Base|Default)(Rectangular|Associative|Sparse)?(Dom|Arr)$)/.test(name);
