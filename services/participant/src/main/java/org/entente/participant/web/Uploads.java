package org.entente.participant.web;

import jakarta.servlet.http.HttpServletRequest;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.tomcat.util.http.fileupload.FileItemIterator;
import org.apache.tomcat.util.http.fileupload.FileItemStream;
import org.apache.tomcat.util.http.fileupload.FileUpload;
import org.apache.tomcat.util.http.fileupload.FileUploadException;
import org.apache.tomcat.util.http.fileupload.servlet.ServletRequestContext;
import org.springframework.util.StringUtils;

/** Opens the file that a request carries. Nothing is buffered, in memory or outside the data folder. */
public final class Uploads {

    private Uploads() {}

    /** The body itself, whatever its Content-Type, or the file in a multipart form ({@code curl -F file=@a.csv}). */
    public static InputStream open(HttpServletRequest request) throws IOException {
        return OperatorRequest.within(request).content();
    }

    static InputStream unwrap(HttpServletRequest request) throws IOException {
        if (!StringUtils.startsWithIgnoreCase(request.getContentType(), "multipart/form-data")) {
            return request.getInputStream();
        }
        try {
            var parts = new FileUpload().getItemIterator(new ServletRequestContext(request));
            if (!parts.hasNext()) {
                throw refusal("The form is empty.");
            }
            FileItemStream first = parts.next();
            if (first.isFormField() && !"file".equals(first.getFieldName())) {
                throw refusal("The form's field " + first.getFieldName() + " is not a file.");
            }
            return new OnlyPart(first.openStream(), parts);
        } catch (FileUploadException e) {
            throw refusal("The multipart form is malformed.");
        }
    }

    private static ApiException refusal(String cause) {
        return new ApiException(
                ProblemType.INVALID_REQUEST,
                cause + " Send one file, as in curl -F file=@data.csv, and put any options in the query.");
    }

    /** Fails at the end of the file if more follows, so that no second file or option is dropped in silence. */
    private static final class OnlyPart extends FilterInputStream {
        private final FileItemIterator rest;
        private boolean ended;

        OnlyPart(InputStream file, FileItemIterator rest) {
            super(file);
            this.rest = rest;
        }

        @Override
        public int read() throws IOException {
            return ended ? -1 : checked(in.read());
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            return ended ? -1 : checked(in.read(buffer, offset, length));
        }

        @Override
        public int available() throws IOException {
            return ended ? 0 : in.available();
        }

        /** The request closes it. */
        @Override
        public void close() {}

        private int checked(int result) throws IOException {
            ended = result < 0;
            if (ended && rest.hasNext()) {
                throw refusal("The form has another part, " + rest.next().getFieldName() + ", after the file.");
            }
            return result;
        }
    }
}
