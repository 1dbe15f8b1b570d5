package io.xvagrid.client;

import io.grpc.ChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.TlsChannelCredentials;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobResult;
import io.xvagrid.v1.JobState;
import io.xvagrid.v1.JobStatus;
import io.xvagrid.v1.ListJobsRequest;
import io.xvagrid.v1.ListJobsResponse;
import io.xvagrid.v1.ListWorkersResponse;
import io.xvagrid.v1.SubmitOptions;
import io.xvagrid.v1.ValidateJobResponse;
import io.xvagrid.v1.WhatIf;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A connection to a grid. Thread-safe: make one and share it.
 *
 * <pre>{@code
 * try (XvaClient client = XvaClient.connect("localhost:7400")) {
 *     JobResult result = client.run(job);
 * }
 * }</pre>
 *
 * <p>Every call rides out a scheduler's death or restart: it moves to the next address, backs off when none answers,
 * and throws {@link UnavailableException} in the end. No retry starts a job twice. All failures are {@link
 * XvaException}s, but an interrupted call throws {@link CancellationException}. {@link #async()} has the same calls as
 * futures.
 */
public final class XvaClient implements AutoCloseable {
    private final Servers servers;
    private final XvaAsyncClient async;

    private XvaClient(Servers servers) {
        this.servers = servers;
        this.async = new XvaAsyncClient(servers);
    }

    /**
     * Makes a client with neither TLS nor a token. Nothing is sent before the first call.
     *
     * @param servers the schedulers, each as {@code HOST:PORT}, or several of them with commas between
     */
    public static XvaClient connect(String... servers) {
        return builder(servers).build();
    }

    /** Begins a client with further settings. The addresses are as for {@link #connect}. */
    public static Builder builder(String... servers) {
        return new Builder(servers);
    }

    /** Returns the same calls as futures, on the same connections. */
    public XvaAsyncClient async() {
        return async;
    }

    /** Submits a job and waits for its result. */
    public JobResult run(Job job) {
        return Futures.join(async.run(job));
    }

    /**
     * Submits a job and waits for its result, telling the listener how it is getting on.
     *
     * @throws JobFailedException if the job fails or is cancelled
     */
    public JobResult run(Job job, SubmitOptions options, ProgressListener listener) {
        return Futures.join(async.run(job, options, listener));
    }

    /** Submits a job with the default options. */
    public JobStatus submit(Job job) {
        return Futures.join(async.submit(job));
    }

    /**
     * Returns once the job is stored; from then on it is not lost. Set a request id of your own to make the call safe
     * to repeat after your own process has died.
     *
     * @throws InvalidRequestException with everything that is wrong with the job
     * @throws LimitExceededException if the job is too large, or too many are queued
     * @throws RequestIdConflictException if the request id was used for a different job
     */
    public JobStatus submit(Job job, SubmitOptions options) {
        return Futures.join(async.submit(job, options));
    }

    /** Waits for what a change does to a job that has succeeded: see the result's table {@code incremental}. */
    public JobResult whatIf(String baseJobId, WhatIf change) {
        return Futures.join(async.whatIf(baseJobId, change));
    }

    /**
     * Submits a change to a job as a new job, which computes only the netting sets that are touched.
     *
     * @throws JobStateException unless the base job has succeeded
     */
    public JobStatus submitWhatIf(String baseJobId, WhatIf change, SubmitOptions options) {
        return Futures.join(async.submitWhatIf(baseJobId, change, options));
    }

    /**
     * Returns every error and warning of a job, and stores nothing.
     *
     * @throws LimitExceededException if the job is too large to be submitted
     */
    public ValidateJobResponse validate(Job job) {
        return Futures.join(async.validate(job));
    }

    /**
     * Returns where a job stands now.
     *
     * @throws JobNotFoundException as does every call that names a job
     */
    public JobStatus status(String jobId) {
        return Futures.join(async.status(jobId));
    }

    /** Follows a job to its end, whichever that is, and returns its final status. A broken watch is resumed. */
    public JobStatus watch(String jobId, ProgressListener listener) {
        return Futures.join(async.watch(jobId, listener));
    }

    /** Waits for a job's result. */
    public JobResult awaitResult(String jobId) {
        return Futures.join(async.awaitResult(jobId));
    }

    /**
     * Waits for a job's result, telling the listener how it is getting on.
     *
     * @throws JobFailedException if the job fails or is cancelled
     */
    public JobResult awaitResult(String jobId, ProgressListener listener) {
        return Futures.join(async.awaitResult(jobId, listener));
    }

    /**
     * Fetches a result of any size, without waiting for the job.
     *
     * @throws JobStateException unless the job has succeeded
     */
    public JobResult result(String jobId) {
        return Futures.join(async.result(jobId));
    }

    /** Stops a job and its tasks, and returns its final status. A job that has already ended stays as it is. */
    public JobStatus cancel(String jobId) {
        return Futures.join(async.cancel(jobId));
    }

    /**
     * Removes a job and its result.
     *
     * @throws JobStateException if the job has not ended
     */
    public void delete(String jobId) {
        Futures.join(async.delete(jobId));
    }

    /** Returns all of the tenant's jobs, newest first. Pages are fetched as the stream is read. */
    public Stream<JobStatus> list() {
        return list(JobState.JOB_STATE_UNSPECIFIED);
    }

    /** Returns the tenant's jobs in one state, newest first. Pages are fetched as the stream is read. */
    public Stream<JobStatus> list(JobState state) {
        ListJobsRequest.Builder request =
                ListJobsRequest.newBuilder().setState(state).setPageSize(200);
        return Stream.iterate(
                        Optional.of(list(request.build())),
                        Optional::isPresent,
                        page -> page.map(ListJobsResponse::getNextPageToken)
                                .filter(token -> !token.isEmpty())
                                .map(token -> list(request.setPageToken(token).build())))
                .flatMap(page -> page.orElseThrow().getJobsList().stream());
    }

    /** Returns one page of the tenant's jobs. */
    public ListJobsResponse list(ListJobsRequest request) {
        return Futures.join(async.list(request));
    }

    /** Returns the grid's workers, as one scheduler sees them. */
    public ListWorkersResponse workers() {
        return Futures.join(async.workers());
    }

    /** Ends the open calls, which then throw {@link IllegalStateException}. Their jobs go on. */
    @Override
    public void close() {
        servers.close();
    }

    /** The settings of a client. A wrong one throws {@link IllegalArgumentException}. */
    public static final class Builder {
        private static final Pattern LOOPBACK = Pattern.compile("(?i)localhost|127(\\.\\d+){3}|\\[::1]");

        private final List<URI> addresses;
        private @Nullable ChannelCredentials tls;
        private @Nullable Supplier<String> token;
        private boolean insecure;
        private Duration connectTimeout = Duration.ofSeconds(10);
        private Duration retryTimeout = Duration.ofMinutes(5);

        private Builder(String... servers) {
            addresses = Arrays.stream(servers)
                    .flatMap(list -> Arrays.stream(list.split(",", -1)))
                    .map(server -> address(server.strip()))
                    .distinct()
                    .toList();
            if (addresses.isEmpty()) {
                throw new IllegalArgumentException("give the address of at least one scheduler, as HOST:PORT");
            }
        }

        /** Uses TLS, trusting the JDK's certificate authorities. */
        public Builder tls() {
            tls = TlsChannelCredentials.create();
            return this;
        }

        /** Uses TLS, trusting only the certificate authorities in a PEM file. */
        public Builder tls(Path authorities) {
            try {
                if (!Files.readString(authorities, StandardCharsets.ISO_8859_1).contains("BEGIN CERTIFICATE")) {
                    throw new IllegalArgumentException(authorities + " holds no PEM certificate");
                }
                tls = TlsChannelCredentials.newBuilder()
                        .trustManager(authorities.toFile())
                        .build();
                return this;
            } catch (IOException e) {
                throw new IllegalArgumentException("cannot read the certificates in " + authorities + ": " + e, e);
            }
        }

        /** Sends a bearer token, which names the tenant. Space around it is dropped. */
        public Builder token(String token) {
            String checked = Servers.checked(token);
            return tokenSource(() -> checked);
        }

        /**
         * Asks for the token before each try of a call, from any thread, so that a watch outlasts a token that expires.
         * The source should keep its token until that is due to be renewed.
         */
        public Builder tokenSource(Supplier<String> source) {
            token = source;
            return this;
        }

        /** Allows the token to go beyond this host without TLS, as behind a service mesh. */
        public Builder insecure() {
            insecure = true;
            return this;
        }

        /** Sets how long a call keeps trying while no scheduler has ever answered this client. Default: 10 seconds. */
        public Builder connectTimeout(Duration timeout) {
            connectTimeout = checked(timeout);
            return this;
        }

        /** Sets how long a call keeps trying once some scheduler has answered this client. Default: 5 minutes. */
        public Builder retryTimeout(Duration timeout) {
            retryTimeout = checked(timeout);
            return this;
        }

        /** Makes the client. Nothing is sent before its first call. */
        public XvaClient build() {
            for (URI address : addresses) {
                if (token != null
                        && tls == null
                        && !insecure
                        && !LOOPBACK.matcher(address.getHost()).matches()) {
                    throw new IllegalArgumentException("refusing to send the token to " + address.getAuthority()
                            + " without TLS. Use TLS, or the insecure setting on a network that you trust");
                }
            }
            ChannelCredentials credentials = tls == null ? InsecureChannelCredentials.create() : tls;
            return new XvaClient(new Servers(addresses, credentials, token, connectTimeout, retryTimeout));
        }

        private static Duration checked(Duration timeout) {
            if (timeout.isNegative() || timeout.toDays() > 365) {
                throw new IllegalArgumentException("a timeout is from 0 to 365 days, not " + timeout);
            }
            return timeout;
        }

        private static URI address(String server) {
            String refusal = "'" + server + "' is not a scheduler's address; expected HOST:PORT";
            try {
                URI address = new URI("xva://" + server);
                if (!server.equals(address.getHost() + ":" + address.getPort())
                        || address.getPort() < 1
                        || address.getPort() > 65_535) {
                    throw new IllegalArgumentException(refusal);
                }
                return address;
            } catch (URISyntaxException e) {
                throw new IllegalArgumentException(refusal, e);
            }
        }
    }
}
