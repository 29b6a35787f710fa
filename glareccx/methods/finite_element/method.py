"""A method that restarts the solver once a block, and keeps a checkpoint after each."""

import dataclasses

from glareccx.methods.finite_element.begin import begin
from glareccx.methods.finite_element.driver import Driver
from glareccx.methods.finite_element.model import Model
from glareccx.methods.finite_element.size import check_memory
from glareccx.methods.method import Job, Method, Outcome
from glareccx.running import checkpoint
from glareccx.running.progress import Progress


class FiniteElementMethod(Method):
    has_mesh = True

    def driver(self, job: Job, model: Model, progress: Progress) -> Driver:
        raise NotImplementedError

    def run(self, job: Job) -> Outcome:
        model, stored = begin(job)
        check_memory(model.case, model.mesh)

        def commit() -> None:
            checkpoint.save(job.folder / checkpoint.FILE_NAME, stored)
            job.watch(stored.progress)

        self.driver(job, model, stored.progress).run(commit)
        return Outcome(stored.progress, model.mesh, dataclasses.replace(job, case=model.case, inputs=stored.inputs))
