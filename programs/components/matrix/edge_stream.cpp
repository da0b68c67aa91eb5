#include "programs/components/matrix/edge_stream.hpp"

#include <span>

#include "programs/components/matrix/operations.hpp"

namespace cubesim::matrix {

void EdgeStream::send_full_packets() {
  if (packet_ == 0) return;
  node_.charge(pack_edge, static_cast<double>(edges_.size() - packed_));
  packed_ = edges_.size();
  while (edges_.size() - sent_ >= packet_) send(packet_, more_edges);
}

void EdgeStream::search(const Share& share) {
  const ForestWatcher watcher{packet_, [this] { send_full_packets(); }};
  for (const Region& region : share) structure_.search(region, watcher);
  send_full_packets();
}

void EdgeStream::flush() {
  if (edges_.size() > sent_) send(edges_.size() - sent_, more_edges);
}

void EdgeStream::send(std::size_t count, Tag tag) {
  node_.send(to_, std::span(edges_).subspan(sent_, count), tag);
  sent_ += count;
}

void merge_streams(Node& node, SpanningStructure& structure, NodeId from, int streams,
                   EdgeStream* onward) {
  while (streams > 0) {
    const Envelope next = node.wait(from);
    structure.merge(node.receive<std::vector<Edge>>(next.from, next.tag));
    if (onward != nullptr) onward->send_full_packets();
    if (next.tag == last_edges) --streams;
  }
}

}  // namespace cubesim::matrix
