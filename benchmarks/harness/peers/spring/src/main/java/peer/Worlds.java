package peer;

import org.springframework.data.jpa.repository.JpaRepository;

interface Worlds extends JpaRepository<World, Integer> {}
