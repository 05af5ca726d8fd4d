package example.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reinhardt.core.Tokens;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;

/** Many open streams of one question, on one thread. Each is a visitor with a cookie of its own, as a browser's would be. */
final class Audience implements AutoCloseable {
    private final Selector selector = Selector.open();
    private final ByteBuffer buffer = ByteBuffer.allocate(64 * 1024);

    Audience() throws IOException {}

    /** Opens a stream, as the page's live resource does, and waits for its first result. */
    void join(URI server, long question) throws IOException {
        var body = "{\"parts\":[{\"function\":\"getQuestion\",\"arguments\":\"{\\\"id\\\":%d}\"}]}".formatted(question);
        var channel = SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), server.getPort()));
        channel.write(UTF_8.encode(String.join(
                "\r\n",
                "POST /_live/ HTTP/1.1",
                "Host: 127.0.0.1",
                "Cookie: visitor=" + Tokens.random(),
                "Content-Type: application/json",
                "Content-Length: " + body.length(),
                "",
                body)));
        var received = new StringBuilder();
        while (received.indexOf("\"last\":false") < 0) {
            Lab.require(read(channel, received) && received.indexOf("HTTP/1.1 200") == 0, received);
        }
        received.setLength(0);
        received.trimToSize();
        channel.configureBlocking(false).register(selector, SelectionKey.OP_READ, received);
    }

    /** Returns when every stream has brought this number of votes. */
    void awaitVotes(int votes) throws IOException {
        var wanted = "votes\\\":" + votes + "}";
        for (int left = selector.keys().size();
                left > 0;
                selector.selectedKeys().clear()) {
            Lab.require(selector.select(60_000) > 0, left + " streams did not get the vote");
            for (var key : selector.selectedKeys()) {
                var received = (StringBuilder) key.attachment();
                Lab.require(read((SocketChannel) key.channel(), received), "a stream ended");
                if (received.indexOf(wanted) >= 0) {
                    received.setLength(0);
                    left--;
                }
            }
        }
    }

    private boolean read(SocketChannel channel, StringBuilder into) throws IOException {
        int count = channel.read(buffer.clear());
        into.append(new String(buffer.array(), 0, Math.max(0, count), UTF_8));
        return count >= 0;
    }

    @Override
    public void close() throws IOException {
        try (selector) {
            for (var key : selector.keys()) {
                key.channel().close();
            }
        }
    }
}
