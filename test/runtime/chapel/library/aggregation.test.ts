import { example } from "./examples";

example(
  "a remote buffer is filled and read from its owner's locale",
  `use CopyAggregation, AggregationPrimitives, CTypes;
  var buffer = new remoteBuffer(int, 3, 2), sent = [1, 2, 3], back: [0..2] int;
  const data = buffer.cachedAlloc();
  buffer.PUT(sent, 3);
  on Locales[2] do for x in buffer.localIter(data, 3) do x *= 10;
  buffer.GET(c_ptrTo(back), 2);
  writeln(back);                                    //> 10 20 0
  writeln(getAddr(sent[1]).deref());                //> 2
  writeln(getEnvInt("HOMEPLACE_NEVER_SET", 7));     //> 7`,
);

example(
  "tasks that are alive together have thread data of their own",
  `use CTypes, Collectives;
  extern type pthread_key_t;
  extern proc pthread_key_create(ref key: pthread_key_t, destructor: c_ptr(void)): c_int;
  extern proc pthread_setspecific(key: pthread_key_t, value: c_ptr(void)): c_int;
  extern proc pthread_getspecific(key: pthread_key_t): c_ptr(void);
  var key: pthread_key_t, sum = 0, gate = new barrier(3);
  pthread_key_create(key, nil);
  writeln(pthread_getspecific(key) == nil);  //> true
  coforall id in 1..3 with (+ reduce sum) {
    pthread_setspecific(key, id: c_ptr(void));
    gate.barrier();
    chpl_atomic_thread_fence(memory_order_acquire);
    sum += id * pthread_getspecific(key): int;
  }
  writeln(sum);                              //> 14
  writeln(pthread_getspecific(key) == nil);  //> true`,
  { races: true },
);
