// Values that a program attaches to its communicators.

#include <array>
#include <climits>

#include "sim/mpi/calls/calls.hpp"

namespace cubesim::mpi::calls {
namespace {

constexpr int first_own_key = MPI_UNIVERSE_SIZE + 1;

/// A freed key lives on in the attributes that have it.
AttributeKey& key_numbered(Rank& rank, int key) {
  require(key >= first_own_key && key - first_own_key < std::ssize(rank.keys), MPI_ERR_KEYVAL,
          "{} is not a key that the program made", key);
  return rank.keys[key - first_own_key];
}

}  // namespace

void copy_attributes(Rank& rank, MPI_Comm from, Communicator& to) {
  for (const auto& attribute : std::map(rank.comm(from).attributes)) {
    const AttributeKey key = key_numbered(rank, attribute.first);
    void* copy = attribute.second;
    int copies = key.on_copy == MPI_COMM_DUP_FN;
    int code = MPI_SUCCESS;
    if (copies == 0 && key.on_copy != MPI_COMM_NULL_COPY_FN) {
      rank.call_back([&] {
        code = key.on_copy(from, attribute.first, key.extra, attribute.second,
                           static_cast<void*>(&copy), &copies);
      });
    }
    require(code == MPI_SUCCESS, MPI_ERR_OTHER, "an attribute's copy function returned {}", code);
    if (copies != 0) to.attributes[attribute.first] = copy;
  }
}

void delete_attributes(Rank& rank, MPI_Comm comm) {
  if (rank.keys.empty()) return;
  const auto& attributes = rank.comm(comm).attributes;
  while (!attributes.empty()) Comm_delete_attr(rank, comm, attributes.rbegin()->first);
}

void Comm_create_keyval(Rank& rank, MPI_Comm_copy_attr_function* on_copy,
                        MPI_Comm_delete_attr_function* on_delete, int* key, void* extra) {
  *key = first_own_key + static_cast<int>(rank.keys.size());
  rank.keys.push_back({on_copy, on_delete, extra});
}

void Comm_free_keyval(Rank& rank, int* key) {
  key_numbered(rank, *key);
  *key = MPI_KEYVAL_INVALID;
}

void Comm_set_attr(Rank& rank, MPI_Comm comm, int key, void* value) {
  Comm_delete_attr(rank, comm, key);
  rank.comm(comm).attributes[key] = value;
}

void Comm_get_attr(Rank& rank, MPI_Comm comm, int key, void* value, int* flag) {
  const auto& attributes = rank.comm(comm).attributes;
  void*& found = *static_cast<void**>(value);
  if (key >= 0 && key < first_own_key) {
    static std::array<int, first_own_key> predefined{INT_MAX, MPI_PROC_NULL,   MPI_ANY_SOURCE, 1,
                                                     0,       MPI_ERR_LASTCODE};
    predefined[MPI_UNIVERSE_SIZE] = rank.comm(MPI_COMM_WORLD).size();
    found = &predefined[key];
    *flag = 1;
    return;
  }
  key_numbered(rank, key);
  *flag = attributes.contains(key);
  if (*flag != 0) found = attributes.at(key);
}

void Comm_delete_attr(Rank& rank, MPI_Comm comm, int key) {
  auto& attributes = rank.comm(comm).attributes;
  const AttributeKey functions = key_numbered(rank, key);
  if (!attributes.contains(key)) return;
  int code = MPI_SUCCESS;
  if (functions.on_delete != MPI_COMM_NULL_DELETE_FN) {
    rank.call_back(
        [&] { code = functions.on_delete(comm, key, attributes.at(key), functions.extra); });
  }
  require(code == MPI_SUCCESS, MPI_ERR_OTHER, "an attribute's delete function returned {}", code);
  attributes.erase(key);
}

}  // namespace cubesim::mpi::calls
