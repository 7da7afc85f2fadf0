package io.wolfpack.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.wolfpack.problem.Portfolio;
import io.wolfpack.problem.SavedState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateLockTest {
    @TempDir
    Path folder;

    private static void save(Path state) throws IOException {
        try (StateLock lock = StateLock.acquire(state)) {
            lock.replace(SavedState.of(List.of(Portfolio.builder(List.of("a")).build()), Map.of()));
        }
    }

    @Test
    void linksToAStateNotYetMadeStayLinksAndShareItsLock() throws IOException {
        Path state = Files.createDirectory(folder.resolve("data")).resolve("real.state");
        Files.createSymbolicLink(folder.resolve("inner"), Path.of("data/real.state"));
        Path link = Files.createSymbolicLink(folder.resolve("outer"), Path.of("inner"));
        StateLock held = StateLock.acquire(state);
        assertThatThrownBy(() -> save(link)).hasMessageContaining("in use");
        held.close();
        save(link);
        assertThat(link).isSymbolicLink();
        assertThat(state).isNotEmptyFile();
        assertThat(Files.getPosixFilePermissions(state.resolveSibling(".real.state.lock")))
                .contains(PosixFilePermission.GROUP_WRITE);
        Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
        assertThatThrownBy(() -> save(loop)).hasMessageContaining("back to itself");
    }

    @Test
    void aSaveByRootKeepsTheOwnerAndGroup() throws IOException {
        Path state = folder.resolve("shop.state");
        save(state);
        assumeTrue(Files.getAttribute(state, "unix:uid").equals(0), "only root may give a file away");
        Files.setAttribute(state, "unix:uid", 1234);
        Files.setAttribute(state, "unix:gid", 5678);
        save(state);
        assertThat(Files.readAttributes(state, "unix:uid,gid")).isEqualTo(Map.of("uid", 1234, "gid", 5678));
    }
}
