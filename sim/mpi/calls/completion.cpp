// The wait and test families, and statuses.

#include <algorithm>
#include <climits>
#include <optional>
#include <vector>

#include "sim/mpi/calls/calls.hpp"

namespace cubesim::mpi::calls {
namespace {

constexpr MPI_Status empty_status{MPI_ANY_SOURCE, MPI_ANY_TAG};

/// The requests of one call. Null and inactive ones are ignored.
class RequestList {
 public:
  RequestList(Rank& rank, int count, MPI_Request* handles) : rank_(rank), handles_(handles) {
    require_count(count);
    for (int i = 0; i < count; ++i) {
      if (handles[i] != MPI_REQUEST_NULL && at(i).active) active_.push_back(i);
    }
  }

  bool is_empty() const { return active_.empty(); }

  /// The indices of those that are done, after waiting until one is, or else looking once.
  std::vector<int> done(bool waits, bool needs_all = false) {
    const auto enough = [&](const std::vector<int>& found) {
      return found.size() >= (needs_all || is_empty() ? active_.size() : 1);
    };
    std::vector<int> found = those_that_are(true);
    if (enough(found)) return found;
    std::vector<TransferPointer> pending;
    for (const int i : those_that_are(false)) pending.push_back(at(i).transfer);
    waits ? rank_.mailbox.wait_for_any(pending) : rank_.mailbox.poll();
    found = those_that_are(true);
    if (!enough(found)) rank_.mailbox.note_fruitless_poll(pending.front()->address);
    return found;
  }

  bool are_all_done() { return done(false, true).size() == active_.size(); }

  void finish(int index, MPI_Status* status) {
    MPI_Request& handle = handles_[index];
    if (handle == MPI_REQUEST_NULL || !at(index).active) {
      if (status != MPI_STATUS_IGNORE) *status = empty_status;
      return;
    }
    const std::shared_ptr<Request> request = rank_.requests.at(handle);
    wait(rank_, *request);
    if (!request->persistent) rank_.requests.remove(handle);
    complete(rank_, *request, status);
  }

  /// A mistake in one does not keep the others from finishing.
  void finish_each(int count, const int* indices, MPI_Status* statuses) {
    std::optional<Mistake> first;
    for (int i = 0; i < count; ++i) {
      try {
        finish(indices != nullptr ? indices[i] : i,
               statuses != MPI_STATUSES_IGNORE ? &statuses[i] : MPI_STATUS_IGNORE);
      } catch (const Mistake& mistake) {
        if (!first) first.emplace(MPI_ERR_IN_STATUS, mistake.what());
        if (rank_.comm(MPI_COMM_WORLD).handler == MPI_ERRORS_ARE_FATAL) break;
      }
    }
    if (first) throw Mistake(*first);
  }

 private:
  Request& at(int index) const { return *rank_.requests.at(handles_[index]); }

  std::vector<int> those_that_are(bool done) const {
    std::vector<int> found;
    for (const int i : active_) {
      if (at(i).done() == done) found.push_back(i);
    }
    return found;
  }

  Rank& rank_;
  MPI_Request* handles_;
  std::vector<int> active_;
};

bool finish_any(RequestList list, bool waits, int* index, MPI_Status* status) {
  const std::vector<int> done = list.done(waits);
  *index = done.empty() ? MPI_UNDEFINED : done.front();
  if (!done.empty()) list.finish(*index, status);
  if (list.is_empty() && status != MPI_STATUS_IGNORE) *status = empty_status;
  return !done.empty() || list.is_empty();
}

void finish_some(RequestList list, bool waits, int* count, int* indices, MPI_Status* statuses) {
  const std::vector<int> done = list.done(waits);
  std::copy(done.begin(), done.end(), indices);
  *count = list.is_empty() ? MPI_UNDEFINED : static_cast<int>(done.size());
  list.finish_each(*count, indices, statuses);
}

int count_or_undefined(std::optional<std::size_t> count) {
  return count && *count <= INT_MAX ? static_cast<int>(*count) : MPI_UNDEFINED;
}

std::size_t bytes_of(const MPI_Status* status) {
  require(status != MPI_STATUS_IGNORE, MPI_ERR_ARG, "the status is MPI_STATUS_IGNORE");
  return status->cubesim_bytes;
}

}  // namespace

void Start(Rank& rank, MPI_Request* request) { start(rank, *rank.requests.at(*request)); }

void Startall(Rank& rank, int count, MPI_Request* requests) {
  for (int i = 0; i < count; ++i) Start(rank, &requests[i]);
}

void Wait(Rank& rank, MPI_Request* request, MPI_Status* status) {
  RequestList(rank, 1, request).finish(0, status);
}

void Waitall(Rank& rank, int count, MPI_Request* requests, MPI_Status* statuses) {
  RequestList(rank, count, requests).finish_each(count, nullptr, statuses);
}

void Waitany(Rank& rank, int count, MPI_Request* requests, int* index, MPI_Status* status) {
  finish_any({rank, count, requests}, true, index, status);
}

void Waitsome(Rank& rank, int count, MPI_Request* requests, int* done, int* indices,
              MPI_Status* statuses) {
  finish_some({rank, count, requests}, true, done, indices, statuses);
}

void Test(Rank& rank, MPI_Request* request, int* flag, MPI_Status* status) {
  int index = 0;
  Testany(rank, 1, request, &index, flag, status);
}

void Testall(Rank& rank, int count, MPI_Request* requests, int* flag, MPI_Status* statuses) {
  RequestList list(rank, count, requests);
  *flag = list.are_all_done();
  if (*flag != 0) list.finish_each(count, nullptr, statuses);
}

void Testany(Rank& rank, int count, MPI_Request* requests, int* index, int* flag,
             MPI_Status* status) {
  *flag = finish_any({rank, count, requests}, false, index, status);
}

void Testsome(Rank& rank, int count, MPI_Request* requests, int* done, int* indices,
              MPI_Status* statuses) {
  finish_some({rank, count, requests}, false, done, indices, statuses);
}

void Request_get_status(Rank& rank, MPI_Request request, int* flag, MPI_Status* status) {
  RequestList list(rank, 1, &request);
  *flag = list.are_all_done();
  if (*flag == 0 || status == MPI_STATUS_IGNORE) return;
  *status = empty_status;
  if (list.is_empty()) return;
  Request copy = *rank.requests.at(request);
  complete(rank, copy, status);
}

void Request_free(Rank& rank, MPI_Request* request) {
  const Request& freed = *rank.requests.at(*request);
  if (!freed.done()) rank.freed_transfers.push_back(freed.transfer);
  rank.requests.remove(*request);
}

/// A send has left by the time that it could be cancelled.
void Cancel(Rank& rank, MPI_Request* request) {
  rank.mailbox.cancel(rank.requests.at(*request)->transfer);
}

void Test_cancelled(Rank& /*rank*/, const MPI_Status* status, int* flag) {
  *flag = status->cubesim_cancelled;
}

void Get_count(Rank& rank, const MPI_Status* status, MPI_Datatype type, int* count) {
  const std::size_t bytes = bytes_of(status);
  const std::size_t size = rank.type(type)->size;
  *count = size == 0 ? 0 : bytes % size != 0 ? MPI_UNDEFINED : count_or_undefined(bytes / size);
}

void Get_elements(Rank& rank, const MPI_Status* status, MPI_Datatype type, int* count) {
  *count = count_or_undefined(rank.type(type)->values_in(bytes_of(status)));
}

}  // namespace cubesim::mpi::calls
