package dev.reinhardt.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.jetty.util.Callback;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The test's thread takes the selector's part. */
class WatchedSocketTest {
    @AutoClose
    Selector selector;

    @AutoClose
    SocketChannel client;

    @AutoClose
    SocketChannel channel;

    private final AtomicInteger reads = new AtomicInteger();
    private SelectionKey key;
    private WatchedSocket socket;

    @BeforeEach
    void connectAndReadARequest() throws IOException {
        try (var listener =
                ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))) {
            client = SocketChannel.open(listener.getLocalAddress());
            channel = listener.accept();
        }
        selector = Selector.open();
        key = channel.configureBlocking(false).register(selector, 0);
        socket = new WatchedSocket(channel, null, key, null);
        askForInput();
        send();
        selectOnce();
        channel.read(ByteBuffer.allocate(1));
    }

    private void askForInput() {
        socket.fillInterested(Callback.from(() -> reads.incrementAndGet()));
        socket.updateKey();
    }

    private void send() throws IOException {
        client.write(ByteBuffer.allocate(1));
    }

    private void selectOnce() throws IOException {
        assertThat(selector.select(60_000)).isOne();
        selector.selectedKeys().clear();
        var task = socket.onSelected();
        if (task != null) {
            task.run();
        }
        socket.updateKey();
    }

    @Test
    void itStaysWithTheSelectorFromOneRequestToTheNext() throws IOException {
        assertThat(key.interestOps()).isEqualTo(SelectionKey.OP_READ);

        askForInput();
        send();
        selectOnce();

        assertThat(reads).hasValue(2);
        assertThat(key.interestOps()).isEqualTo(SelectionKey.OP_READ);
    }

    @Test
    void inputThatComesEarlyWakesTheSelectorOnceAndIsReadWhenItIsAskedFor() throws IOException {
        send();
        selectOnce();

        assertThat(reads).hasValue(1);
        assertThat(selector.selectNow()).isZero();

        askForInput();
        selectOnce();
        assertThat(reads).hasValue(2);
        assertThat(key.interestOps()).isEqualTo(SelectionKey.OP_READ);
    }

    @Test
    void aClientThatLeavesMeanwhileWakesTheSelectorOnce() throws IOException {
        client.close();
        selectOnce();

        assertThat(selector.selectNow()).isZero();
    }
}
