package io.wolfpack.internal.kernel;

/** Loads the vector twin by name, so that nothing refers to the incubating module unless it is there. */
final class KernelLoader {
    private static final String MODULE = "jdk.incubator.vector";

    private KernelLoader() {}

    static Kernels load() {
        if ("off".equalsIgnoreCase(System.getenv("WOLFPACK_SIMD")) || !hasOptimizingCompiler()) {
            return new ScalarKernels();
        }
        addVectorModule();
        try {
            Module vectors = Class.forName("jdk.incubator.vector.VectorSpecies").getModule();
            KernelLoader.class.getModule().addReads(vectors);
            return Class.forName("io.wolfpack.internal.kernel.VectorKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError unusable) {
            // The module is absent, the machine has no vectors, or the JDK has changed the API.
            return new ScalarKernels();
        }
    }

    /**
     * Loads the module as the JDK loads an agent's, in a program that allows it, as the command line's manifest does. With
     * {@code --add-modules} the JVM would print a warning, and every run would pay for a module that few use.
     */
    private static void addVectorModule() {
        try {
            if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, MODULE);
            }
        } catch (ReflectiveOperationException notAllowed) {
            // The scalar kernels give the same results.
        }
    }

    /**
     * Only HotSpot's optimizing compiler turns the vector API into instructions; without it every operation allocates.
     * The JVM's description of itself tells, at none of the cost of starting its management beans.
     */
    private static boolean hasOptimizingCompiler() {
        String mode = System.getProperty("java.vm.info", "");
        return System.getProperty("java.vm.name", "").contains("Server VM")
                && !mode.contains("interpreted")
                && !mode.contains("emulated-client");
    }
}
