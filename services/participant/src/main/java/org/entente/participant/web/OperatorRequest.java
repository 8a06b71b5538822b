package org.entente.participant.web;

import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.Collection;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.web.util.WebUtils;

/**
 * A request whose body is never a form. curl calls every body a form unless told otherwise, so the route decides what
 * the body is, and the Content-Type does not.
 */
final class OperatorRequest extends HttpServletRequestWrapper {

    static final int MAX_JSON_BYTES = 1 << 20;

    private boolean json;
    private @Nullable MessageDigest digest;
    private @Nullable Body body;
    private @Nullable InputStream content;

    OperatorRequest(HttpServletRequest request) {
        super(request);
    }

    static OperatorRequest within(HttpServletRequest request) {
        return Objects.requireNonNull(WebUtils.getNativeRequest(request, OperatorRequest.class));
    }

    /** From here on the body is called JSON, and has JSON's limit. */
    void expectJson() {
        json = true;
    }

    /** From here on every byte that is read also goes to {@code digest}. */
    void digestInto(MessageDigest digest) {
        this.digest = digest;
    }

    /** The body, or the file in it if it is a multipart form. */
    InputStream content() throws IOException {
        if (content == null) {
            // A form's boundary differs from one attempt to the next, so only its file is digested.
            MessageDigest wanted = digest;
            digest = null;
            InputStream unwrapped = Uploads.unwrap(this);
            content = wanted == null ? unwrapped : new DigestInputStream(unwrapped, wanted);
        }
        return content;
    }

    @Override
    public @Nullable String getContentType() {
        String sent = super.getContentType();
        if (json) {
            return MediaType.APPLICATION_JSON_VALUE;
        }
        return StringUtils.startsWithIgnoreCase(sent, MediaType.APPLICATION_FORM_URLENCODED_VALUE)
                ? MediaType.APPLICATION_OCTET_STREAM_VALUE
                : sent;
    }

    @Override
    public @Nullable String getHeader(String name) {
        return HttpHeaders.CONTENT_TYPE.equalsIgnoreCase(name) ? getContentType() : super.getHeader(name);
    }

    @Override
    public Enumeration<String> getHeaders(String name) {
        String type = HttpHeaders.CONTENT_TYPE.equalsIgnoreCase(name) ? getContentType() : null;
        return type == null ? super.getHeaders(name) : Collections.enumeration(List.of(type));
    }

    /** {@link Uploads} streams a multipart body; Spring's data binder must not ask for it first. */
    @Override
    public Collection<Part> getParts() {
        return List.of();
    }

    @Override
    public ServletInputStream getInputStream() throws IOException {
        if (body == null) {
            body = new Body(super.getInputStream());
        }
        return body;
    }

    /** Closing it does nothing, so that what a route left unread can still be digested. */
    private final class Body extends ServletInputStream {
        private final ServletInputStream in;
        private final byte[] one = new byte[1];
        private long total;

        Body(ServletInputStream in) {
            this.in = in;
        }

        @Override
        public int read() throws IOException {
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = in.read(buffer, offset, length);
            total += Math.max(count, 0);
            if (json && total > MAX_JSON_BYTES) {
                throw new ApiException(ProblemType.TOO_LARGE, "A JSON body may hold 1 MiB, and this one holds more.");
            }
            if (count > 0 && digest != null) {
                digest.update(buffer, offset, count);
            }
            return count;
        }

        @Override
        public boolean isFinished() {
            return in.isFinished();
        }

        @Override
        public boolean isReady() {
            return in.isReady();
        }

        @Override
        public void setReadListener(ReadListener listener) {
            in.setReadListener(listener);
        }
    }
}
