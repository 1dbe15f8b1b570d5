package io.xvagrid.scheduler.access;

import static io.xvagrid.scheduler.access.Role.OPERATOR;
import static io.xvagrid.scheduler.access.Role.READER;
import static io.xvagrid.scheduler.access.Role.SUBMITTER;

import com.google.common.base.CaseFormat;
import com.google.common.collect.ImmutableList;
import java.util.List;

/** The calls of JobService, each with the roles that may make it. */
public enum Operation {
    SUBMIT_JOB(SUBMITTER),
    SUBMIT_WHAT_IF(SUBMITTER),
    VALIDATE_JOB(SUBMITTER),
    GET_JOB(READER, SUBMITTER, OPERATOR),
    LIST_JOBS(READER, SUBMITTER, OPERATOR),
    WATCH_JOB(READER, SUBMITTER, OPERATOR),
    GET_JOB_RESULT(READER, SUBMITTER),
    DOWNLOAD_JOB_RESULT(READER, SUBMITTER),
    CANCEL_JOB(SUBMITTER, OPERATOR),
    DELETE_JOB(SUBMITTER),
    LIST_WORKERS(READER, SUBMITTER, OPERATOR),
    LIST_TENANTS(READER, SUBMITTER, OPERATOR),
    GET_JOB_OUTLINE(READER, SUBMITTER);

    private final ImmutableList<Role> roles;

    Operation(Role... roles) {
        this.roles = ImmutableList.copyOf(roles);
    }

    List<Role> roles() {
        return roles;
    }

    /** The name of its RPC, such as SubmitJob. */
    public String word() {
        return CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.UPPER_CAMEL, name());
    }

    public boolean isStream() {
        return this == WATCH_JOB || this == DOWNLOAD_JOB_RESULT;
    }

    public boolean carriesJob() {
        return this == SUBMIT_JOB || this == SUBMIT_WHAT_IF || this == VALIDATE_JOB;
    }
}
